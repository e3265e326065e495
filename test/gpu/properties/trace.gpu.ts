import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { checkScenes, inLongRuns, ROUNDS, seedFor } from '../../support/check-scenes.js';
import { expectSameResult, expectToMatchReference } from '../../support/compare.js';
import { scenes } from '../../support/generators/scenes.js';
import { runOnFragops, sharedRasterizer } from '../../support/run/fragops.js';
import { layersOf, orientationOf } from '../../support/scene-defaults.js';
import type { Scene } from '../../support/scene.js';
import { hash } from '../../support/shaders/hash.js';
import type { ProfileName } from './profiles.js';
import { setupFor } from './setups.js';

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

/** Each pass traces a pixel of its own, near the middle, where the most triangles meet. */
function withTraces(scene: Scene): Scene {
  const nearMiddle = (pixels: number, salt: number) =>
    (pixels >> 1) - 2 + (hash(salt + pixels) % 5);
  const passes = scene.passes.map((pass, index) => {
    const [width, height] = orientationOf(scene, pass).applicationSize;
    const layers = layersOf(scene, pass);
    const layer = layers[hash(index + width) % layers.length];
    return {
      ...pass,
      trace: { x: nearMiddle(width, index), y: nearMiddle(height, index + 100), layer },
    };
  });
  return { ...scene, passes };
}

const withoutTraces = (scene: Scene): Scene => ({
  ...scene,
  passes: scene.passes.map((pass) => ({ ...pass, trace: undefined })),
});

for (const round of ROUNDS) {
  for (const profile of TRACED_PROFILES) {
    const name = `the trace matches the reference and changes no byte: ${profile}`;
    gpuTest(round === 0 ? name : `${name}, round ${round}`, async ({ device }) => {
      const raster = sharedRasterizer(device);
      const arbitrary = scenes(setupFor(profile, round)).map(withTraces);
      const fates = new Set<string | null>();
      const run = { seed: seedFor(name) + round, count: SCENE_COUNT };
      await checkScenes(arbitrary, run, async (scene, expected) => {
        const result = await runOnFragops(raster, scene);
        expectToMatchReference(result, expected);
        expectSameResult(scene, result, await runOnFragops(raster, withoutTraces(scene)));
        for (const fragment of expected.traces.flat()) fates.add(fragment!.removedBy);
      });
      expect(fates.size, 'different fates among the traced fragments').to.be.above(2);
    });
  }
}
