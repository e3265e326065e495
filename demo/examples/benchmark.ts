// The core scenes of `npm run bench`, but for the dragon, whose scan is not ours to hand out. Then
// a scene of three.js.
import * as bunny from 'bunny';
import { measureInPage, type EngineCase } from '../../bench/engines/in-page.js';
import { measure, type Case, type CaseResult } from '../../bench/measure.js';
import { sceneNamed, sceneNames } from '../../bench/scene-list.js';
import { geometricMean } from '../../bench/statistics.js';
import type { Settings } from '../catalog/benchmark.js';

export interface Report {
  adapter: Record<string, string | boolean>;
  browser: string;
  size: Case['size'];
  frames: number;
  /** Of the core scenes whose two pictures agree. Null if there is none. */
  geometricMean: number | null;
  results: CaseResult[];
}

export interface Progress {
  report: Report;
  total: number;
  /** The case that is about to run. */
  next?: EngineCase;
}

function listCases({ samples, frames }: Settings, size: Case['size']): Case[] {
  const sampleCounts = samples === 'both' ? [1, 4] : [samples];
  return sceneNames.flatMap((scene) => {
    const { isExtra, model: modelName } = sceneNamed(scene);
    if (isExtra || (modelName && modelName !== 'bunny')) return [];
    const shared = { scene, size, frames, model: modelName ? bunny : null, returnPictures: false };
    return sampleCounts.map((sampleCount) => ({ ...shared, sampleCount }));
  });
}

/** A CPU adapter would take long to compile the physical materials, so it gets the lighter scene. */
const engineScenes = {
  'three-materials': {
    sampleCount: 4,
    load: () => import('../../common/engines/scenes/three-materials.js'),
  },
  'three-spot-lights': {
    sampleCount: 1,
    load: () => import('../../common/engines/scenes/three-spot-lights.js'),
  },
};

/** Yields before each case, and after the last. Leaving the loop stops it. */
export async function* runBenchmark(settings: Settings): AsyncGenerator<Progress> {
  const adapter = await (navigator.gpu as GPU | undefined)?.requestAdapter();
  if (!adapter) throw new Error('WebGPU offers no adapter.');
  const { vendor, architecture, description, isFallbackAdapter } = adapter.info;
  const side = settings.size === 'auto' ? (isFallbackAdapter ? 256 : 1024) : settings.size;
  const report: Report = {
    adapter: { vendor, architecture, description, isFallbackAdapter },
    browser: navigator.userAgent,
    size: { width: side, height: side },
    frames: settings.frames,
    geometricMean: null,
    results: [],
  };

  const cases = listCases(settings, report.size);
  const total = cases.length + 1;
  for (const next of cases) {
    yield { report, total, next };
    // Each case takes a new device, and times its two sides in turns.
    const { result } = await measure(next);
    report.results.push(result);
    const ratios = report.results.filter((it) => !it.comparison.problem).map((it) => it.ratio);
    report.geometricMean = ratios.length > 0 ? geometricMean(ratios) : null;
  }

  const scene = isFallbackAdapter ? 'three-spot-lights' : 'three-materials';
  const { sampleCount, load } = engineScenes[scene];
  const next = { scene, sampleCount, size: report.size, frames: report.frames };
  yield { report, total, next };
  report.results.push(await measureInPage((await load()).default, next));
  yield { report, total };
}
