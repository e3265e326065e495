import { createRasterizer } from 'fragops';
import { gpuTest } from '../harness/gpu-test.js';
import { listOf } from '../support/expect-image.js';
import { bufferOf } from '../support/recording.js';
import { expectEveryPixel } from './layers-of-dots.js';

/** 2^22 triangles, which is the default limit. */
const FOUR_LAYERS = { side: 1024, layers: 4, spelling: 0b0101 };

/** Records that take the triangles in turn, so many each. */
const records = (device: GPUDevice, count: number, triangles: number) =>
  bufferOf(
    device,
    Uint32Array.from(listOf(count, (draw) => [3 * triangles, 1, 3 * triangles * draw, 0]).flat()),
  );

gpuTest('an indirect draw has four million triangles, which arrive in order', ({ device }) =>
  expectEveryPixel(createRasterizer(device), FOUR_LAYERS, (pass) =>
    pass.drawIndirect(records(device, 1, 2 ** 22), 0),
  ),
);

gpuTest('a multi-draw has four million triangles in 65,536 records', ({ device }) =>
  expectEveryPixel(createRasterizer(device), FOUR_LAYERS, (pass) =>
    pass.multiDrawIndirect(records(device, 2 ** 16, 64), 0, 2 ** 16),
  ),
);

gpuTest('200 indirect draws of 65,536 triangles are all drawn, in order', ({ device }) => {
  const buffer = records(device, 200, 2 ** 16);
  const layers = { side: 1280, layers: 8, spelling: 0b01010101 };
  return expectEveryPixel(createRasterizer(device), layers, (pass) => {
    for (let draw = 0; draw < 200; draw++) pass.drawIndirect(buffer, 16 * draw);
  });
});
