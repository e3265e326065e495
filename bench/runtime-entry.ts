// Runs in Deno or Node. It replaces a file's case by its measurement, or a null by the adapter's
// description.
import { readFileSync, writeFileSync } from 'node:fs';
import process from 'node:process';
import { measure, type Case } from './measure.js';

async function describeAdapter(): Promise<string> {
  const adapter = await navigator.gpu.requestAdapter();
  if (!adapter) throw new Error('WebGPU offers no adapter.');
  return `${adapter.info.description} in ${navigator.userAgent}`;
}

const [file = ''] = process.argv.slice(2);
const benchCase = JSON.parse(readFileSync(file, 'utf8')) as Case | null;
void (benchCase ? measure(benchCase) : describeAdapter()).then((answer) => {
  writeFileSync(file, JSON.stringify(answer));
  process.exit(0);
});
