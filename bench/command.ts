import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openGpuPage, type GpuPage } from '../tools/browser/gpu-page.js';
import { writePng } from '../tools/write-png.js';
import type { Case, CaseResult, Measurement } from './measure.js';
import { loadModel } from './models/load-model.js';
import { readOptions, usage, type BenchOptions } from './options.js';
import { sceneNamed } from './scene-list.js';
import { geometricMean } from './statistics.js';
import { tableHeader, tableLegend, tableRow } from './table.js';

const pageModule = fileURLToPath(new URL('measure.ts', import.meta.url));

function listCases({ scenes, sampleCounts, size, frames, pictureFolder }: BenchOptions): Case[] {
  const returnPictures = pictureFolder !== undefined;
  return scenes.flatMap((scene) => {
    const modelName = sceneNamed(scene).model;
    const shared = {
      scene,
      size,
      frames,
      returnPictures,
      model: modelName ? loadModel(modelName) : null,
    };
    return sampleCounts.map((sampleCount) => ({ ...shared, sampleCount }));
  });
}

async function runCase(gpuPage: GpuPage, benchCase: Case, pictureFolder = ''): Promise<CaseResult> {
  const { result, pictures } = await gpuPage.call<Measurement>(pageModule, 'measure', benchCase);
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
  const { size, frames, jsonFile, pictureFolder } = options;
  const cases = listCases(options);
  const machine = `${availableParallelism()} cores, ${cpus()[0]?.model ?? process.arch}`;
  const results: CaseResult[] = [];
  const gpuPage = await openGpuPage();
  const adapter = gpuPage.description;
  try {
    console.log(`${adapter}; ${machine}\n${size.width}x${size.height}, ${frames} frames a side`);
    console.log(`\n${tableHeader}`);
    for (const benchCase of cases) results.push(await runCase(gpuPage, benchCase, pictureFolder));
  } finally {
    await gpuPage.close();
  }

  const core = results.filter(({ scene }) => !sceneNamed(scene).isExtra);
  const averaged = core.length > 0 ? core : results;
  const meanRatio = geometricMean(averaged.map(({ ratio }) => ratio));
  const report = { adapter, machine, size, frames, geometricMean: meanRatio, results };
  mkdirSync(dirname(jsonFile), { recursive: true });
  writeFileSync(jsonFile, `${JSON.stringify(report, null, 2)}\n`);
  const over = [...new Set((core.length > 0 ? core : results).map(({ scene }) => scene))].join(
    ', ',
  );
  console.log(`\nGeometric mean: ${meanRatio.toFixed(2)} times the native time (${over})`);
  console.log(`${tableLegend}\nWrote ${jsonFile}`);
  requireSamePictures(results);
}
