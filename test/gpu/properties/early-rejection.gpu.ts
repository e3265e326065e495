import { gpuTest, settings } from '../../harness/gpu-test.js';
import { checkScenes, seedFor } from '../../support/check-scenes.js';
import { expectToMatchReference } from '../../support/compare.js';
import { drawState } from '../../support/generators/draw-state.js';
import { scenes } from '../../support/generators/scenes.js';
import { mapDraws } from '../../support/generators/settle.js';
import { pickSetup, type Profile } from '../../support/generators/setup.js';
import { runOnFragops, sharedRasterizer } from '../../support/run/fragops.js';
import { runOnReference } from '../../support/run/reference.js';
import { countInvocations, promisedDepth } from '../../support/shaders/output-features.js';

const UNCHANGED_DEPTH: Profile = {
  samples: [4, 4],
  shaders: [
    {
      features: [promisedDepth('unchanged'), countInvocations],
      modes: { earlyAndLateFragmentTests: true, depthLayout: 'unchanged' },
      hasDepthBias: false,
    },
  ],
  colorFormats: [],
  depthStencilFormats: ['depth32float'],
  shapes: ['levelApart'],
};

// The specification only permits this rejection, so the reference does not make it. A shader that
// leaves depth unchanged loses the same fragments to it as it would to early tests.
gpuTest('an unchanged depth layout spares the invocations that early tests would', ({ device }) => {
  const seed = seedFor('early rejection');
  const arbitrary = scenes(pickSetup(UNCHANGED_DEPTH, seed), {
    state: (constraints) =>
      drawState(constraints).map((state) => ({ ...state, representativeFragmentTest: false })),
  });
  return checkScenes(
    arbitrary,
    { seed, count: Math.ceil(10 * settings.runs) },
    async (scene, late) => {
      const early = mapDraws(scene, (draw) => ({
        ...draw,
        fragment: { ...draw.fragment!, modes: { earlyFragmentTests: true } },
      }));
      const result = await runOnFragops(sharedRasterizer(device), scene);
      expectToMatchReference(result, { ...late, storage: runOnReference(early).storage });
    },
  );
});
