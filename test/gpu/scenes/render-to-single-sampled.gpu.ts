import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Size } from '../../support/scene.js';
import { quad } from '../../support/shapes.js';
import { drawProgram, type Picture } from './draw-program.js';
import { rectangle } from '../../support/expect-image.js';
import { SUM_OF_RED, type Program } from './program.js';

const SIZE: Size = [4, 1];

const programAt = (count: number): Program => ({
  fragment: SUM_OF_RED,
  multisample: { count },
  depthStencil: {
    format: 'depth32float-stencil8',
    depthWriteEnabled: true,
    depthCompare: 'less',
    stencilFront: { passOp: 'increment-clamp' },
  },
});

/** From x = 0.5 to 2.25. At 4x: samples 1 and 3 of pixel 0, all of pixel 1, and 2 of pixel 2. */
const BAR = quad(SIZE, rectangle(0.5, 0, 1.75, 1), { color: [16, 0, 0, 0], depth: 0.25 });

const draw = (device: GPUDevice, count: number, picture: Partial<Picture> = {}) =>
  drawProgram(device, programAt(count), {
    size: SIZE,
    vertices: BAR,
    contents: {
      colors: [Float32Array.of(100, 200, 300, 400)],
      depth: [0.5, 0.5, 0.75, 1],
      stencil: [10, 20, 30, 40],
    },
    ...picture,
    pass: { renderToSingleSampled: { count }, ...picture.pass },
  });

gpuTest('a load fills every sample, and a store resolves them', async ({ device }) => {
  const { color, depth, stencil, count } = await draw(device, 4);
  expect(color).to.eql([108, 216, 304, 400]);
  expect(depth, 'sample 0').to.eql([0.5, 0.25, 0.75, 1]);
  expect(stencil, 'sample 0').to.eql([10, 21, 30, 40]);
  expect(count).to.equal(7);
});

gpuTest('the hidden image may have 16 samples', async ({ device }) => {
  // Each sixteenth of a pixel's width holds one sample.
  const { color, count } = await draw(device, 16);
  expect(color).to.eql([108, 216, 304, 400]);
  expect(count).to.equal(28);
});

gpuTest('each attachment is stored by its own resolve mode', async ({ device }) => {
  const { color, depth, stencil } = await draw(device, 4, {
    color: { resolveMode: 'max' },
    depthStencil: { depthResolveMode: 'average', stencilResolveMode: 'max' },
  });
  expect(color).to.eql([116, 216, 316, 400]);
  expect(depth).to.eql([0.375, 0.25, 0.625, 1]);
  expect(stencil).to.eql([11, 21, 31, 40]);
});

gpuTest('samples stay apart from one draw to the next', async ({ device }) => {
  const behind = quad(SIZE, rectangle(0, 0, 4, 1), { color: [4, 0, 0, 0], depth: 0.375 });
  const { color } = await draw(device, 4, {
    vertices: [...BAR, ...behind],
    draw(pass) {
      pass.draw(6);
      pass.draw(6, 1, 6);
    },
  });
  expect(color).to.eql([110, 216, 307, 404]);
});

gpuTest('a clear and the store keep to the render area', async ({ device }) => {
  const { color } = await draw(device, 4, {
    color: { loadOp: 'clear', clearValue: [1, 0, 0, 0] },
    pass: { renderArea: rectangle(1, 0, 2, 1) },
  });
  expect(color).to.eql([100, 17, 5, 400]);
});
