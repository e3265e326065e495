import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { dirname, join } from 'node:path';
import { writePng } from '../tools/write-png.js';
import type { Case, CaseResult } from './measure.js';
import { loadModel } from './models/load-model.js';
import { readOptions, usage, type BenchOptions } from './options.js';
import { sceneNamed } from './scene-list.js';
import { stacks, type Stack } from './stacks.js';
import { geometricMean } from './statistics.js';
import { tableHeader, tableLegend, tableRow } from './table.js';

/** One at a time, so that only one model is in memory. */
function* listCases(options: BenchOptions): Generator<Case> {
  const { size, frames, tuning, returnStages } = options;
  const returnPictures = options.pictureFolder !== undefined;
  for (const scene of options.scenes) {
    const { model: name, sampleCounts = options.sampleCounts } = sceneNamed(scene);
    const model = name ? loadModel(name) : null;
    for (const sampleCount of sampleCounts.filter((it) => options.sampleCounts.includes(it))) {
      yield { scene, sampleCount, size, frames, model, tuning, returnPictures, returnStages };
    }
  }
}

async function runCase(stack: Stack, benchCase: Case, pictureFolder = ''): Promise<CaseResult> {
  const { result, pictures } = await stack.measure(benchCase);
  for (const [side, picture] of Object.entries(pictures)) {
    writePng(join(pictureFolder, `${result.scene}-${result.sampleCount}x-${side}.png`), picture);
  }
  console.log(tableRow(result));
  return result;
}

function requireSamePictures(results: CaseResult[]): void {
  const problems = results.flatMap(({ scene, sampleCount, comparison: { problem } }) =>
    problem ? [`  ${scene} at ${sampleCount}x: ${problem}`] : [],
  );
  if (problems.length > 0) {
    const heading = 'These times do not count, because the pictures are wrong. See --pictures.';
    throw new Error([heading, ...problems].join('\n'));
  }
}

export async function main(args: string[]): Promise<void> {
  const options = readOptions(args);
  if (options.help) {
    console.log(usage);
    return;
  }
  const { size, frames, tuning, jsonFile, pictureFolder } = options;
  const machine = `${availableParallelism()} cores, ${cpus()[0]?.model ?? process.arch}`;
  const results: CaseResult[] = [];
  const stack = await stacks[options.stack]();
  const adapter = stack.description;
  try {
    console.log(`${adapter}; ${machine}\n${size.width}x${size.height}, ${frames} frames a side`);
    console.log(`\n${tableHeader}`);
    for (const benchCase of listCases(options))
      results.push(await runCase(stack, benchCase, pictureFolder));
  } finally {
    await stack.close();
  }

  const core = results.filter(({ scene }) => !sceneNamed(scene).isExtra);
  const meanRatio = core.length > 0 ? geometricMean(core.map(({ ratio }) => ratio)) : null;
  const report = { adapter, machine, size, frames, tuning, geometricMean: meanRatio, results };
  mkdirSync(dirname(jsonFile), { recursive: true });
  writeFileSync(jsonFile, `${JSON.stringify(report, null, 2)}\n`);
  if (meanRatio !== null) {
    const over = [...new Set(core.map(({ scene }) => scene))].join(', ');
    console.log(`\nGeometric mean: ${meanRatio.toFixed(2)} times the native time (${over})`);
  }
  console.log(`${tableLegend}\nWrote ${jsonFile}`);
  requireSamePictures(results);
}
