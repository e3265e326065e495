import { createRasterizer } from 'fragops';
import { gpuTest } from '../harness/gpu-test.js';
import { bufferOf } from '../support/recording.js';
import { expectEveryPixel } from './layers-of-dots.js';

const SIDE = 1000;
const PIXELS = SIDE * SIDE;
const LAYERS = 10;
const spelt = (spelling: number) => ({ side: SIDE, layers: LAYERS, spelling });

gpuTest('one draw has ten million triangles, which arrive in order', async ({ device }) => {
  await expectEveryPixel(createRasterizer(device), spelt(0b0101010101), (pass) => {
    pass.draw(3 * LAYERS * PIXELS);
  });
});

gpuTest('one indexed draw has ten million triangles, in reverse', async ({ device }) => {
  const count = 3 * LAYERS * PIXELS;
  const indices = bufferOf(
    device,
    new Uint32Array(count).map((_, index) => count - 1 - index),
  );
  await expectEveryPixel(createRasterizer(device), spelt(0b1010101010), (pass) => {
    pass.setIndexBuffer(indices, 'uint32');
    pass.drawIndexed(count);
  });
  indices.destroy();
});
