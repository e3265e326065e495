// Runs in Deno. It replaces a file's case by its measurement, or a null by the adapter's description.
import { measure, type Case } from './measure.js';

declare const Deno: {
  args: string[];
  readTextFileSync(path: string): string;
  writeTextFileSync(path: string, text: string): void;
};

async function describeAdapter(): Promise<string> {
  const adapter = await navigator.gpu.requestAdapter();
  return `${adapter?.info.description ?? 'No adapter'} in ${navigator.userAgent}`;
}

const [file = ''] = Deno.args;
const benchCase = JSON.parse(Deno.readTextFileSync(file)) as Case | null;
void (benchCase ? measure(benchCase) : describeAdapter()).then((answer) => {
  Deno.writeTextFileSync(file, JSON.stringify(answer));
});
