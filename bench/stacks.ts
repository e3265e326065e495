// Where the cases run.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openGpuPage } from '../tools/browser/gpu-page.js';
import { bundle } from '../tools/runtimes/bundle.js';
import { openDawn } from '../tools/runtimes/dawn.js';
import { openDeno } from '../tools/runtimes/deno.js';
import type { Runtime } from '../tools/runtimes/runtime.js';
import type { Case, Measurement } from './measure.js';

export interface Stack {
  /** The adapter and its host, for people to read. */
  description: string;
  measure(benchCase: Case): Promise<Measurement>;
  close(): Promise<void>;
}

function modulePath(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

async function openBrowser(): Promise<Stack> {
  const page = await openGpuPage();
  return {
    description: page.description,
    measure: (benchCase) => page.call(modulePath('measure.ts'), 'measure', benchCase),
    close: () => page.close(),
  };
}

/** Each case has a process of its own, and no shader from Mesa's disk cache, so it compiles cold. */
async function openRuntime(runtime: Runtime): Promise<Stack> {
  const folder = mkdtempSync(join(tmpdir(), 'fragops-bench-'));
  const script = await bundle(modulePath('runtime-entry.ts'), folder);
  const file = join(folder, 'message.json');
  const ask = async (question: Case | null): Promise<unknown> => {
    writeFileSync(file, JSON.stringify(question));
    const status = await runtime.run(script, { file, env: { MESA_SHADER_CACHE_DISABLE: 'true' } });
    if (status !== 0) throw new Error(`The benchmark's process failed, with status ${status}.`);
    return JSON.parse(readFileSync(file, 'utf8'));
  };
  return {
    description: (await ask(null)) as string,
    measure: (benchCase) => ask(benchCase) as Promise<Measurement>,
    close: () => Promise.resolve(rmSync(folder, { recursive: true, force: true })),
  };
}

export const stacks = {
  browser: openBrowser,
  lavapipe: () => openRuntime(openDeno()),
  dawn: () => openRuntime(openDawn()),
};
