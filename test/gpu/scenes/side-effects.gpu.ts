import { gpuTest } from '../../harness/gpu-test.js';
import { stencilFace } from '../../support/scene-defaults.js';
import { fullCover } from '../../support/shapes.js';
import { drawPass } from '../../support/draw-pass.js';
import { expectImage } from '../../support/expect-image.js';
import { drawWithRemoval, SAMPLES, SIZE } from './removal-scene.js';
import { counting, REMOVALS } from './shaders.js';

const NEVER = stencilFace({ compare: 'never' });

const ENDINGS = {
  ...Object.fromEntries(Object.entries(REMOVALS).map(([name, removal]) => [name, { removal }])),
  'the depth bounds': { state: { depthBounds: { min: 0.75, max: 1 } } },
  'the stencil test': { state: { stencilTest: { front: NEVER, back: NEVER } } },
  'the depth test': { state: { depthTest: { compare: 'never', write: true } } },
} as const;

for (const [name, ending] of Object.entries(ENDINGS)) {
  gpuTest(`a storage write outlives a fragment removed by ${name}`, async ({ device }) => {
    const result = await drawWithRemoval(device, { earlyFragmentTests: false, ...ending });
    expectImage(result.storage, SIZE, () => 1);
    expectImage(result.color, SIZE, () => 0, { samples: SAMPLES });
  });
}

gpuTest('a fragment that the sample mask empties is not shaded', async ({ device }) => {
  const state = { sampleMask: 0 };
  const { storage } = await drawWithRemoval(device, { earlyFragmentTests: false, state });
  expectImage(storage, SIZE, () => 0);
});

gpuTest('a shader with side effects runs under later, nearer triangles', async ({ device }) => {
  const { storage } = await drawPass(device, {
    size: SIZE,
    storageWords: 1024,
    depthStencil: { format: 'depth32float', clearDepth: 1 },
    draws: [
      {
        vertices: [0.75, 0.5, 0.25].flatMap((depth) => fullCover({ depth })),
        fragment: counting(),
        state: { depthTest: { compare: 'less', write: true } },
      },
    ],
  });
  expectImage(storage, SIZE, () => 3);
});
