import { availableParallelism, cpus } from 'node:os';
import { writeWithFolders } from '../tools/write-with-folders.js';
import { runEngineScenes } from './engines/run.js';
import { unexpectedFailures } from './engines/summary.js';
import { readOptions, usage } from './options.js';
import { runFrameScenes, wrongPictures } from './run-frame-scenes.js';

export async function main(args: string[]): Promise<void> {
  const options = readOptions(args);
  if (options.help) {
    console.log(usage);
    return;
  }
  const { size, frames, tuning, jsonFile } = options;
  const machine = `${availableParallelism()} cores, ${cpus()[0]?.model ?? process.arch}`;
  const frameReport = options.scenes.length > 0 ? await runFrameScenes(options, machine) : null;
  const engines =
    options.engines.scenes.length > 0 ? await runEngineScenes(options, machine) : null;

  const { adapter = engines?.adapter, geometricMean = null, results = [] } = frameReport ?? {};
  const report = { adapter, machine, size, frames, tuning, geometricMean, results, engines };
  writeWithFolders(jsonFile, `${JSON.stringify(report, null, 2)}\n`);
  console.log(`Wrote ${jsonFile}`);

  const problems = [...wrongPictures(results), ...unexpectedFailures(engines?.results ?? [])];
  if (problems.length > 0) throw new Error(problems.join('\n'));
}
