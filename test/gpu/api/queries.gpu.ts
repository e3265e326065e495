import { expect } from 'chai';
import type { QuerySet, Rasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { readBuffer } from '../../support/run/read-buffer.js';
import { listOf, rectangle } from '../../support/expect-image.js';
import { FULL_COVER_WGSL } from '../../support/recording.js';

/** Records a pass in which each query counts that many draws of ten samples. */
function recordCounts(
  raster: Rasterizer,
  encoder: GPUCommandEncoder,
  querySet: QuerySet,
  draws: Record<number, number>,
) {
  const module = raster.createShaderModule({ code: FULL_COVER_WGSL });
  const pass = raster.beginRenderPass(encoder, {
    colorAttachments: [],
    renderArea: rectangle(0, 0, 10, 1),
    occlusionQuerySet: querySet,
  });
  pass.setPipeline(raster.createRenderPipeline({ layout: 'auto', vertex: { module } }));
  for (const [query, count] of Object.entries(draws)) {
    pass.beginOcclusionQuery(Number(query));
    for (let draw = 0; draw < count; draw++) pass.draw(3);
    pass.endOcclusionQuery();
  }
  pass.end();
}

gpuTest(
  'a query starts from zero in each pass, and the others keep their counts',
  async ({ device }) => {
    const raster = sharedRasterizer(device);
    const querySet = raster.createQuerySet({ type: 'occlusion', count: 4 });
    const encoder = device.createCommandEncoder();
    recordCounts(raster, encoder, querySet, { 0: 1, 1: 2, 2: 3 });
    recordCounts(raster, encoder, querySet, { 0: 4, 2: 0 });
    device.queue.submit([encoder.finish()]);
    expect(await querySet.read()).to.eql(BigUint64Array.of(40n, 20n, 0n, 0n));
  },
);

for (const usage of ['COPY_DST', 'STORAGE'] as const) {
  gpuTest(`resolveQuerySet writes a range of counts to a ${usage} buffer`, async ({ device }) => {
    const raster = sharedRasterizer(device);
    const querySet = raster.createQuerySet({ type: 'occlusion', count: 4 });
    const buffer = device.createBuffer({
      size: 8 * 40,
      usage: GPUBufferUsage[usage] | GPUBufferUsage.COPY_SRC,
      mappedAtCreation: true,
    });
    const untouched = 2n ** 64n - 1n;
    new BigUint64Array(buffer.getMappedRange()).fill(untouched);
    buffer.unmap();

    const encoder = device.createCommandEncoder();
    recordCounts(raster, encoder, querySet, { 0: 1, 1: 2, 2: 3, 3: 4 });
    raster.resolveQuerySet(encoder, querySet, 1, 2, buffer, 8 * 35);
    recordCounts(raster, encoder, querySet, { 1: 9 });
    device.queue.submit([encoder.finish()]);
    const expected = listOf(40, () => untouched).toSpliced(35, 2, 20n, 30n);
    expect([...new BigUint64Array(await readBuffer(device, buffer))]).to.eql(expected);
  });
}
