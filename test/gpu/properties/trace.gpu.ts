import { gpuTest } from '../../harness/gpu-test.js';
import { checkScenes, inLongRuns, ROUNDS, seedFor } from '../../support/check-scenes.js';
import { expectSameResult, expectToMatchReference } from '../../support/compare.js';
import { scenes } from '../../support/generators/scenes.js';
import { runOnFragops, sharedRasterizer } from '../../support/run/fragops.js';
import type { ProfileName } from './profiles.js';
import { setupFor } from './setups.js';
import { withoutTraces, withTraces } from './traced-scenes.js';

/** One for each order of the operations, for each kind of fragment, and for each kind of pass. */
const TRACED_PROFILES: ProfileName[] = [
  'discard, termination and side effects under late tests',
  'early tests',
  'post-depth coverage',
  'shading at a share of the samples',
  'a shading rate image over viewports and layers',
  ...inLongRuns<ProfileName>(
    'pipeline, primitive and attachment rates under multiview',
    'a density map under multiview',
    'a transform, with sample shading at custom locations',
    'triangles drawn as lines',
  ),
];

const SCENE_COUNT = 8;

for (const round of ROUNDS) {
  for (const profile of TRACED_PROFILES) {
    const name = `the trace matches the reference and changes no byte: ${profile}`;
    gpuTest(round === 0 ? name : `${name}, round ${round}`, async ({ device }) => {
      const raster = sharedRasterizer(device);
      const arbitrary = scenes(setupFor(profile, round)).map(withTraces);
      const fates = new Set<string | null>();
      const run = {
        seed: seedFor(name) + round,
        count: SCENE_COUNT,
        isVaried: () => fates.size > 2,
      };
      await checkScenes(arbitrary, run, async (scene, expected) => {
        const result = await runOnFragops(raster, scene);
        expectToMatchReference(result, expected);
        expectSameResult(scene, result, await runOnFragops(raster, withoutTraces(scene)));
        for (const fragment of expected.traces.flat()) fates.add(fragment!.removedBy);
      });
    });
  }
}
