// Runs in the browser and in Deno.
import { runTest } from '../../harness/run-test.js';
import { COMMON_SCENES } from './common-scenes.js';
import type { Reading } from './readings.js';

export interface StackResults {
  adapter: string;
  /** By scene, the readings of two runs. */
  runs: Record<string, [Reading[], Reading[]]>;
}

export async function drawCommonScenes(): Promise<StackResults> {
  const results: StackResults = { adapter: '', runs: {} };
  const failure = await runTest(async ({ device, adapter: { info } }) => {
    results.adapter = [info.vendor, info.architecture, info.description].join(' ');
    for (const [name, draw] of Object.entries(COMMON_SCENES)) {
      results.runs[name] = [await draw(device), await draw(device)];
    }
  });
  if (failure) throw new Error(failure.message);
  return results;
}
