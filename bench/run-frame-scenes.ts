// Runs the scenes of `scenes/`, whose two sides share a device, and prints their table.
import { join } from 'node:path';
import { writePng } from '../tools/write-png.js';
import type { Case, CaseResult } from './measure.js';
import { loadModel } from './models/load-model.js';
import type { BenchOptions } from './options.js';
import { sceneNamed } from './scene-list.js';
import { stacks, type Stack } from './stacks.js';
import { geometricMean } from './statistics.js';
import { tableHeader, tableLegend, tableRow } from './table.js';

export interface FrameReport {
  adapter: string;
  /** Of the core scenes' ratios. */
  geometricMean: number | null;
  results: CaseResult[];
}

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

export function wrongPictures(results: CaseResult[]): string[] {
  const problems = results.flatMap(({ scene, sampleCount, comparison: { problem } }) =>
    problem ? [`  ${scene} at ${sampleCount}x: ${problem}`] : [],
  );
  const heading = 'These times do not count, because the pictures are wrong. See --pictures.';
  return problems.length > 0 ? [heading, ...problems] : [];
}

export async function runFrameScenes(options: BenchOptions, machine: string): Promise<FrameReport> {
  const { size, frames, pictureFolder } = options;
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
  if (meanRatio !== null) {
    const over = [...new Set(core.map(({ scene }) => scene))].join(', ');
    console.log(`\nGeometric mean: ${meanRatio.toFixed(2)} times the native time (${over})`);
  }
  console.log(`${tableLegend}\n`);
  return { adapter, geometricMean: meanRatio, results };
}
