import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { listOf } from '../../support/expect-image.js';
import { dot, DOT_PIXELS, DOT_VERTEX_BYTES, drawDots } from './dots.js';
import { bufferOf, type Commands } from '../../support/recording.js';
import { countDispatches } from '../../support/watch-device.js';

/** Dots lie this many vertices apart, in a buffer of 48 MB. */
const SPACING = 4001;

gpuTest('1,000 draws from parts of one large buffer take few dispatches', async ({ device }) => {
  const vertices = bufferOf(device, DOT_PIXELS * SPACING * DOT_VERTEX_BYTES);
  const offsetOf = (pixel: number) => pixel * SPACING * DOT_VERTEX_BYTES;
  const pixels = listOf(DOT_PIXELS, Number);
  for (const pixel of pixels) {
    device.queue.writeBuffer(vertices, offsetOf(pixel), Float32Array.from(dot(pixel, pixel + 1)));
  }
  const indices = bufferOf(
    device,
    Uint32Array.from(pixels.flatMap((pixel) => listOf(3, (corner) => pixel * SPACING + corner))),
  );
  const ways: Record<string, (pixel: number) => Commands> = {
    'buffer offset': (pixel) => (pass) => {
      pass.setVertexBuffer(0, vertices, offsetOf(pixel), 3 * DOT_VERTEX_BYTES);
      pass.draw(3);
    },
    firstVertex: (pixel) => (pass) => pass.draw(3, 1, pixel * SPACING),
    baseVertex: (pixel) => (pass) => pass.drawIndexed(3, 1, 0, pixel * SPACING),
    firstIndex: (pixel) => (pass) => pass.drawIndexed(3, 1, 3 * pixel),
    'index buffer offset': (pixel) => (pass) => {
      pass.setIndexBuffer(indices, 'uint32', 12 * pixel, 12);
      pass.drawIndexed(3);
    },
  };
  for (const [way, drawOne] of Object.entries(ways)) {
    const dispatches = await countDispatches(device, async () => {
      const dots = await drawDots(sharedRasterizer(device), (pass) => {
        pass.setVertexBuffer(0, vertices);
        pass.setIndexBuffer(indices, 'uint32');
        for (const pixel of pixels) drawOne(pixel)(pass);
      });
      expect(dots, way).to.eql({ ...pixels.map((pixel) => pixel + 1) });
    });
    expect(dispatches, way).to.be.within(1, 30);
  }
  vertices.destroy();
});

gpuTest('1,000 draws that each bind another buffer are all drawn', async ({ device }) => {
  const buffers = listOf(DOT_PIXELS, (pixel) => bufferOf(device, Float32Array.from(dot(pixel, 7))));
  const dots = await drawDots(sharedRasterizer(device), (pass) => {
    for (const buffer of buffers) {
      pass.setVertexBuffer(0, buffer);
      pass.draw(3);
    }
  });
  expect(dots).to.eql({ ...buffers.map(() => 7) });
});
