// Runs the engine scenes, and prints their table.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Size } from '../../common/picture.js';
import { writePng } from '../../tools/write-png.js';
import type { BenchOptions } from '../options.js';
import { openBrowserHost } from './host/browser.js';
import { bundleWhole } from './host/bundle.js';
import { openNodeHost } from './host/node.js';
import { measureEngine, type Ratios } from './measure.js';
import { engineScenes } from './scene-list.js';
import { geometricMeans, type SceneResult } from './summary.js';
import { tableFooter, tableHeader, tableRow } from './table.js';

export interface EngineReport {
  /** Absent if no side started. */
  adapter?: string;
  size: Size;
  frames: number;
  geometricMeans: Ratios | null;
  results: SceneResult[];
}

/** Mesa's and NVIDIA's drivers keep compiled shaders on disk, outside a browser's profile. */
const noDriverCaches = { MESA_SHADER_CACHE_DISABLE: 'true', __GL_SHADER_DISK_CACHE: '0' };

export async function runEngineScenes(
  { engines, stack, tuning, returnStages, pictureFolder }: BenchOptions,
  machine: string,
): Promise<EngineReport> {
  const { scenes, sides, size, frames, limitSeconds } = engines;
  const openHost = stack === 'browser' ? openBrowserHost : openNodeHost;
  const results: SceneResult[] = [];
  let adapter: string | undefined;
  Object.assign(process.env, noDriverCaches);

  console.log(`Engine scenes at ${size.width}x${size.height}, ${frames} steady frames a side`);
  console.log(`\n${tableHeader}`);
  const folder = mkdtempSync(join(tmpdir(), 'fragops-engines-'));
  try {
    const steps = await bundleWhole('bench/engines/side/steps.ts', folder);
    for (const scene of scenes) {
      const { supersamples, knownFailure } = engineScenes[scene] ?? {};
      const file = `common/engines/scenes/${supersamples ?? scene}.ts`;
      const program = await bundleWhole(file, folder);
      const scripts = { steps, program };
      const engineCase = { scripts, sides, size, tuning, frames, returnStages, limitSeconds };
      const measured = await measureEngine(openHost, {
        ...engineCase,
        isSupersampled: !!supersamples,
      });
      const result = { scene, ...measured.result, knownFailure };
      for (const [side, picture] of Object.entries(measured.pictures)) {
        if (pictureFolder) writePng(join(pictureFolder, `${scene}-${side}.png`), picture);
      }
      adapter ??= measured.adapter;
      results.push(result);
      console.log(tableRow(result));
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  console.log(`${tableFooter(results)}\n${adapter ?? 'No adapter'}; ${machine}\n`);
  return { adapter, size, frames, geometricMeans: geometricMeans(results), results };
}
