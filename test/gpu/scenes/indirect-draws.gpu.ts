import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import type { Size } from '../../support/scene.js';
import { triangles } from '../../support/shapes.js';
import { bufferOf } from '../../support/recording.js';
import { writtenOnGpu } from './compute-pass.js';
import { drawProgram, type Picture } from './draw-program.js';
import { scatteredCorners } from './plane-geometry.js';
import { expectPrimitives, primitiveProbe } from './primitive-probe.js';
import { aroundSample } from './shapes.js';

const SIZE: Size = [32, 32];
const CORNERS = scatteredCorners(12, 32);
const vertices = triangles(SIZE, CORNERS);

const LIST = primitiveProbe({ topology: 'triangle-list' });
const STRIP = primitiveProbe({ topology: 'triangle-strip', stripIndexFormat: 'uint16' });

gpuTest('drawIndirect takes arguments that the GPU wrote', async ({ device }) => {
  const { buffer, before } = writtenOnGpu(device, [99, 8, 2, 4, 3]);
  const { color } = await drawProgram(device, LIST, {
    size: SIZE,
    vertices,
    before,
    draw: (pass) => pass.drawIndirect(buffer, 4),
  });
  const primitives = [
    [4, 5, 6],
    [7, 8, 9],
  ];
  expectPrimitives(color, SIZE, CORNERS, { primitives, instances: [3, 4] });
});

gpuTest('drawIndexedIndirect does too, with restarts and a negative base', async ({ device }) => {
  const { buffer, before } = writtenOnGpu(device, [99, 99, 99, 8, 3, 1, -10, 2]);
  const { color } = await drawProgram(device, STRIP, {
    size: SIZE,
    vertices,
    indices: Uint16Array.of(21, 10, 11, 12, 0xffff, 13, 14, 15, 16, 17),
    before,
    draw: (pass) => pass.drawIndexedIndirect(buffer, 12),
  });
  const primitives = [
    [0, 1, 2],
    [3, 4, 5],
    [4, 6, 5],
  ];
  expectPrimitives(color, SIZE, CORNERS, { primitives, instances: [2, 3, 4] });
});

const DOTS = [0, 1].flatMap((x) => aroundSample(SIZE, { x, y: 0 }));

/** Each triangle covers one sample. A direct draw of one comes before and after. */
async function countDots(device: GPUDevice, words: number[], picture: Partial<Picture> = {}) {
  const buffer = bufferOf(device, Uint32Array.from(words));
  const { count } = await drawProgram(device, LIST, {
    size: SIZE,
    vertices: DOTS,
    indices: Uint16Array.of(0, 1, 2, 3, 4, 5),
    draw(pass) {
      pass.draw(3);
      if (words.length === 4) pass.drawIndirect(buffer, 0);
      else pass.drawIndexedIndirect(buffer, 0);
      pass.draw(3);
    },
    ...picture,
  });
  return count - 2;
}

const MOST = 2 ** 32 - 1;
const TOO_LARGE: Partial<Picture> = { errors: ['indirect-draw-too-large'] };

gpuTest('an empty indirect draw is no error', async ({ device }) => {
  for (const words of [
    [0, MOST, 0, 0],
    [MOST, 0, 0, 0],
    [2, MOST, 0, 0],
    [0, 1, 0, 0, 0],
  ]) {
    expect(await countDots(device, words), `${words}`).to.equal(0);
  }
});

gpuTest('an indirect draw over the limit draws nothing, and is reported', async ({ device }) => {
  // The last product wraps to 0 in 32 bits.
  for (const words of [
    [6, 2 ** 21 + 1, 0, 0],
    [3, 2 ** 22 + 1, 0, 0, 0],
    [MOST, MOST, 0, 0],
    [6, 2 ** 31, 0, 0],
  ]) {
    expect(await countDots(device, words, TOO_LARGE), `${words}`).to.equal(0);
  }
});

// test/large has a draw at the limit.
gpuTest('by default, an indirect draw may have more than 65,536 primitives', async ({ device }) => {
  expect(sharedRasterizer(device).limits.maxIndirectPrimitives).to.equal(2 ** 22);
  expect(await countDots(device, [6, 32769, 0, 0])).to.equal(65538);
});

gpuTest('maxIndirectPrimitives sets the limit', async ({ device }) => {
  const raster = createRasterizer(device, { maxIndirectPrimitives: 5 });
  expect(await countDots(device, [3, 5, 0, 0], { raster })).to.equal(5);
  expect(await countDots(device, [6, 3, 0, 0], { raster, ...TOO_LARGE })).to.equal(0);
  raster.destroy();
});

gpuTest('indices past the bound range draw nothing, and are reported', async ({ device }) => {
  const errors: Picture['errors'] = ['indirect-draw-out-of-range'];
  for (const words of [
    [6, 1, 1, 0, 0],
    [3, 1, 7, 0, 0],
    [3, 1, MOST, 0, 0],
  ]) {
    expect(await countDots(device, words, { errors }), `${words}`).to.equal(0);
  }
  expect(await countDots(device, [3, 1, 3, 0, 0]), 'up to the end').to.equal(1);
});

gpuTest('vertices past the end of their buffer read as zeros', async ({ device }) => {
  // A position of zeros makes no triangle.
  expect(await countDots(device, [300, 1, 3, 0])).to.equal(1);
  expect(await countDots(device, [6, 1, 2 ** 28, 0]), 'where the byte offset wraps').to.equal(0);
});
