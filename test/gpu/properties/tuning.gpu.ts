import fc from 'fast-check';
import { createRasterizer, type RasterizerLimits, type RasterizerOptions } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { checkScenes, inLongRuns, ROUNDS, seedFor } from '../../support/check-scenes.js';
import { expectSameResult, expectToMatchReference } from '../../support/compare.js';
import { scenes } from '../../support/generators/scenes.js';
import { mapDraws } from '../../support/generators/settle.js';
import { runOnFragops, sharedRasterizer } from '../../support/run/fragops.js';
import type { Draw } from '../../support/scene.js';
import { faultsOf } from '../native/driver-faults.js';
import type { ProfileName } from './profiles.js';
import { setupFor } from './setups.js';

interface TuningCase {
  name: string;
  profile: ProfileName;
  options: (limits: RasterizerLimits) => RasterizerOptions;
}

/** Each rasterizer compiles kernels of its own, so one case turns several knobs. */
const CASES: TuningCase[] = [
  {
    name: 'a thread for each pixel, a tile at a time',
    profile: 'centroid varyings and depth bias',
    options: () => ({ tuning: { blockSize: 1, regionTiles: 1 } }),
  },
  {
    name: 'blocks of 2 that derivatives just fit, in the least scratch',
    profile: 'derivatives and helper invocations',
    options: (limits) => ({ scratchBytes: limits.minScratchBytes, tuning: { blockSize: 2 } }),
  },
  {
    name: 'blocks of 4, two tiles at a time',
    profile: 'overridden coverage',
    options: () => ({ tuning: { blockSize: 4, regionTiles: 2 } }),
  },
  {
    name: 'blocks of 1 that the representative test has to widen',
    profile: 'early-and-late tests and an interlock',
    options: () => ({ tuning: { blockSize: 1 } }),
  },
  {
    name: 'blocks of 8 on a small loop budget',
    profile: 'attachment reads of any sample',
    options: () => ({ tuning: { blockSize: 8, regionTiles: 4, loopBudget: 4096 } }),
  },
  ...inLongRuns<TuningCase>(
    {
      name: 'blocks of 1 that coarse quads have to widen, a tile at a time',
      profile: 'coarse quads from a shading rate image',
      options: () => ({ tuning: { blockSize: 1, regionTiles: 1 } }),
    },
    {
      name: 'blocks of 2 that a density map has to widen, over views',
      profile: 'a density map under multiview',
      options: () => ({ tuning: { blockSize: 2, regionTiles: 2 } }),
    },
  ),
  {
    name: 'blocks of 1 along stippled strips, in the least scratch',
    profile: 'strips of Bresenham lines',
    options: (limits) => ({
      scratchBytes: limits.minScratchBytes,
      tuning: { blockSize: 1, regionTiles: 4 },
    }),
  },
];

/** Enough primitives to fill several batches. The copies tie in depth, so no reference judges them. */
const repeated = (draw: Draw): Draw => ({
  ...draw,
  instances: Array.from({ length: 24 }, () => draw.instances ?? []).flat(),
});

for (const round of ROUNDS) {
  for (const { name: description, profile, options } of CASES) {
    const name = `tuning changes no byte: ${description}`;
    gpuTest(round === 0 ? name : `${name}, round ${round}`, async ({ adapter, device }) => {
      const usual = sharedRasterizer(device);
      // An indirect draw is planned for the most primitives, which in little scratch is many dispatches.
      const fewer = faultsOf(adapter.info).crashesOnLongSubmissions && {
        maxIndirectPrimitives: 8192,
      };
      const tuned = createRasterizer(device, { ...options(usual.limits), ...fewer });
      const arbitrary = scenes(setupFor(profile, round), { size: fc.constant([35, 19]) });
      await checkScenes(
        arbitrary,
        { seed: seedFor(name) + round, count: 3 },
        async (scene, expected) => {
          expectToMatchReference(await runOnFragops(tuned, scene), expected);
          const crowded = mapDraws(scene, repeated);
          expectSameResult(
            crowded,
            await runOnFragops(tuned, crowded),
            await runOnFragops(usual, crowded),
          );
        },
      );
      tuned.destroy();
    });
  }
}
