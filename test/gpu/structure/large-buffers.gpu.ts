import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { listOf } from '../../support/expect-image.js';
import { dot, DOT_PIXELS, DOT_VERTEX_BYTES, drawDots } from './dots.js';
import { bufferOf } from '../../support/recording.js';
import { withBindingLimit } from '../../support/watch-device.js';

/** A buffer 1 MiB larger than a binding, and three triangles: first, across the seam, and last. */
function beyondOneBinding(device: GPUDevice, elementBytes: number) {
  const seam = device.limits.maxStorageBufferBindingSize;
  const buffer = bufferOf(device, seam + 2 ** 20);
  const starts = [
    0,
    Math.floor(seam / elementBytes) - 1,
    Math.floor(buffer.size / elementBytes) - 3,
  ];
  return { buffer, starts };
}

const THREE_DOTS = { 0: 1, 1: 2, 2: 3 };

gpuTest('a vertex buffer can be larger than one binding', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const { buffer, starts } = beyondOneBinding(device, DOT_VERTEX_BYTES);
  starts.forEach((start, pixel) =>
    device.queue.writeBuffer(
      buffer,
      start * DOT_VERTEX_BYTES,
      Float32Array.from(dot(pixel, pixel + 1)),
    ),
  );
  const indices = Uint32Array.from(starts.flatMap((start) => [start, start + 1, start + 2]));
  const byIndex = await drawDots(raster, (pass) => {
    pass.setVertexBuffer(0, buffer);
    pass.setIndexBuffer(bufferOf(device, indices), 'uint32');
    pass.drawIndexed(9);
  });
  const byFirstVertex = await drawDots(raster, (pass) => {
    pass.setVertexBuffer(0, buffer);
    for (const start of starts) pass.draw(3, 1, start);
  });
  const byOffset = await drawDots(raster, (pass) => {
    for (const start of starts) {
      pass.setVertexBuffer(0, buffer, start * DOT_VERTEX_BYTES);
      pass.draw(3);
    }
  });
  expect([byIndex, byFirstVertex, byOffset]).to.eql([THREE_DOTS, THREE_DOTS, THREE_DOTS]);
  buffer.destroy();
});

gpuTest('an index buffer can be larger than one binding', async ({ device }) => {
  const vertices = Float32Array.from(listOf(3, (pixel) => dot(pixel, pixel + 1)).flat());
  const { buffer, starts } = beyondOneBinding(device, 4);
  starts.forEach((start, pixel) =>
    device.queue.writeBuffer(
      buffer,
      4 * start,
      Uint32Array.from([0, 1, 2], (it) => 3 * pixel + it),
    ),
  );
  const dots = await drawDots(sharedRasterizer(device), (pass) => {
    pass.setVertexBuffer(0, bufferOf(device, vertices));
    pass.setIndexBuffer(buffer, 'uint32');
    for (const start of starts) pass.drawIndexed(3, 1, start);
  });
  expect(dots).to.eql(THREE_DOTS);
  buffer.destroy();
});

// At the real limit this would take 11 million triangles.
gpuTest("one draw's indices and vertices can each exceed a binding", async ({ device }) => {
  const layers = 15;
  const vertices = listOf(layers * DOT_PIXELS, (index) =>
    dot(index % DOT_PIXELS, 2 ** Math.floor(index / DOT_PIXELS)),
  ).flat();
  const indices = listOf(3 * layers * DOT_PIXELS, Number).reverse();
  await withBindingLimit(device, 2 ** 17, async () => {
    const raster = createRasterizer(device);
    const dots = await drawDots(raster, (pass) => {
      pass.setVertexBuffer(0, bufferOf(device, Float32Array.from(vertices)));
      pass.setIndexBuffer(bufferOf(device, Uint32Array.of(0, ...indices)), 'uint32', 4);
      pass.drawIndexed(indices.length, 2);
    });
    expect(dots).to.eql({ ...listOf(DOT_PIXELS, () => 2 * (2 ** layers - 1)) });
    raster.destroy();
  });
});
