import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { stencilFace } from '../../support/scene-defaults.js';
import type { Size } from '../../support/scene.js';
import { quad, triangles } from '../../support/shapes.js';
import { drawPass } from '../../support/draw-pass.js';
import { expectImage, isInside, rectangle } from '../../support/expect-image.js';
import { drawWithRemoval, SAMPLES, SIZE } from './removal-scene.js';
import { counting, REMOVALS } from './shaders.js';

/** z = (x + y) / 64 + 1 / 256, which is below 0.5 at the centres of pixels with x + y < 31. */
const RAMP = triangles(SIZE, [
  [0, 0, 1 / 256],
  [0, 32, 129 / 256],
  [32, 0, 129 / 256],
  [32, 32, 257 / 256],
]);

const TIMINGS = {
  late: {},
  early: { earlyFragmentTests: true },
  'early and late': { earlyAndLateFragmentTests: true },
};

for (const [timing, modes] of Object.entries(TIMINGS)) {
  gpuTest(`${timing} tests decide whether hidden fragments are shaded`, async ({ device }) => {
    const { storage } = await drawPass(device, {
      size: SIZE,
      storageWords: 1024,
      depthStencil: { format: 'depth32float', clearDepth: 0.5 },
      draws: [
        {
          vertices: RAMP,
          indices: [0, 1, 2, 2, 1, 3],
          fragment: counting(modes),
          state: { depthTest: { compare: 'less', write: true } },
        },
      ],
    });
    expectImage(storage, SIZE, (x, y) => timing === 'late' || x + y < 31);
  });
}

gpuTest('early tests shade every fragment in a pass with no attachment', async ({ device }) => {
  const fragment = counting({ earlyFragmentTests: true });
  const draws = [{ vertices: RAMP, indices: [0, 1, 2, 2, 1, 3], fragment }];
  const { storage } = await drawPass(device, { size: SIZE, storageWords: 1024, draws });
  expectImage(storage, SIZE, () => 1);
});

for (const earlyFragmentTests of [true, false]) {
  const verb = earlyFragmentTests ? 'cannot undo early' : 'prevents late';

  gpuTest(`a shader that always discards ${verb} stencil writes and counts`, async ({ device }) => {
    const size: Size = [8, 8];
    const area = rectangle(2, 2, 4, 4);
    const face = stencilFace({ passOp: 'replace', reference: 7 });
    const { stencil, counts } = await drawPass(device, {
      size,
      depthStencil: { format: 'stencil8' },
      draws: [
        {
          vertices: quad(size, area),
          fragment: { code: '@fragment fn main() { discard; }', modes: { earlyFragmentTests } },
          state: { stencilTest: { front: face, back: face } },
          query: 0,
        },
      ],
    });
    expect(counts).to.eql([earlyFragmentTests ? 16 : 0]);
    expectImage(stencil, size, (x, y) => (earlyFragmentTests && isInside(area, x, y) ? 7 : 0));
  });

  for (const [name, removal] of Object.entries(REMOVALS)) {
    gpuTest(`${name} in even columns ${verb} depth writes and counts`, async ({ device }) => {
      const result = await drawWithRemoval(device, { earlyFragmentTests, removal, step: 2 });
      const depthAt = (x: number) => (earlyFragmentTests || x % 2 ? 0.25 : 0.5);
      expect(result.counts).to.eql([(earlyFragmentTests ? 1024 : 512) * SAMPLES]);
      expectImage(result.depth, SIZE, depthAt, { samples: SAMPLES });
      expectImage(result.color, SIZE, (x) => 255 * (x % 2), { samples: SAMPLES });
    });
  }
}

gpuTest('the sample mask comes before early counting', async ({ device }) => {
  const state = { sampleMask: 0b0101 };
  const { counts } = await drawWithRemoval(device, { earlyFragmentTests: true, state });
  expect(counts).to.eql([1024 * 2]);
});

gpuTest('an early stencil test keeps the shader from running', async ({ device }) => {
  const face = stencilFace({ compare: 'never' });
  const state = { stencilTest: { front: face, back: face } };
  const { storage } = await drawWithRemoval(device, { earlyFragmentTests: true, state });
  expectImage(storage, SIZE, () => 0);
});
