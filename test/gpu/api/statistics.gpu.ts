import { expect } from 'chai';
import { createRasterizer, type Rasterizer, type RenderPass } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { listOf } from '../../support/expect-image.js';
import { readBuffer } from '../../support/run/read-buffer.js';
import { buffer } from '../drop-in/program.js';

const { COPY_DST, COPY_SRC, STORAGE } = GPUBufferUsage;
const SIDE = 16;
const PIXELS = SIDE ** 2;

const code = /* wgsl */ `
  @vertex fn place(@location(0) at: vec2f, @builtin(instance_index) n: u32) -> @builtin(position) vec4f {
    return vec4f(at / ${SIDE / 2} - 1, f32(n + 1) / 4, 1);
  }
  @fragment fn paint(@builtin(position) at: vec4f) -> @location(0) vec4f { return sin(at); }`;

/** Two triangles for each pixel, with vertices that they share. Each instance lies behind the last. */
function gridPass(raster: Rasterizer, commands: (pass: RenderPass, indexCount: number) => void) {
  const { device } = raster;
  const corners = listOf((SIDE + 1) ** 2, (at) => [at % (SIDE + 1), Math.floor(at / (SIDE + 1))]);
  const indices = listOf(PIXELS, (at) =>
    [0, 1, SIDE + 2, 0, SIDE + 2, SIDE + 1].map((step) => at + Math.floor(at / SIDE) + step),
  ).flat();
  const module = raster.createShaderModule({ code });
  const attributes = [{ shaderLocation: 0, offset: 0, format: 'float32x2' } as const];
  const attach = (format) => raster.createAttachment({ size: [SIDE, SIDE], format });
  const encoder = device.createCommandEncoder();
  const pass = raster.beginRenderPass(encoder, {
    colorAttachments: [{ view: attach('rgba8unorm'), loadOp: 'clear', storeOp: 'store' }],
    depthStencilAttachment: {
      view: attach('depth32float'),
      depthClearValue: 1,
      depthLoadOp: 'clear',
      depthStoreOp: 'store',
    },
  });
  pass.setPipeline(
    raster.createRenderPipeline({
      layout: 'auto',
      vertex: { module, buffers: [{ arrayStride: 8, attributes }] },
      fragment: { module, targets: [{ format: 'rgba8unorm' }] },
      depthStencil: { format: 'depth32float', depthCompare: 'less', depthWriteEnabled: true },
      dynamicState: ['cullMode'],
    }),
  );
  pass.setCullMode('back');
  pass.setVertexBuffer(0, buffer(device, STORAGE, Float32Array.from(corners.flat())));
  pass.setIndexBuffer(buffer(device, STORAGE, Uint32Array.from(indices)), 'uint32');
  commands(pass, indices.length);
  pass.end();
  return encoder;
}

for (const fastPaths of [true, false]) {
  gpuTest(
    `statistics count what is hidden or scissored, with fastPaths ${fastPaths}`,
    async ({ device }) => {
      const raster = createRasterizer(device, { tuning: { fastPaths } });
      const queries = raster.createQuerySet({ type: 'pipeline-statistics', count: 4 });
      const encoder = gridPass(raster, (pass, count) => {
        const counted = (query: number, instances: number) => {
          pass.beginPipelineStatisticsQuery(queries, query);
          pass.drawIndexed(count, instances);
          pass.endPipelineStatisticsQuery();
        };
        pass.setScissorRect(0, 0, SIDE, 4);
        pass.drawIndexed(count);
        counted(0, 1);
        pass.setScissorRect(0, 0, SIDE, SIDE);
        // The fifth instance lies beyond the far plane, and the fourth on it.
        counted(1, 5);
        pass.drawIndexed(count);
        pass.setCullMode('front');
        counted(3, 1);
      });
      device.queue.submit([encoder.finish()]);
      expect(Array.from(await queries.read(), (count) => Number(count) / PIXELS)).to.eql([
        ...[2, 0, 1, 1 / 4, 0],
        ...[10, 2, 4, 4, 3 / 4],
        ...[0, 0, 0, 0, 0],
        ...[2, 2, 0, 0, 0],
      ]);
      raster.destroy();
    },
  );
}

gpuTest(
  'a query has the statistics that its set lists, and starts from zero',
  async ({ device }) => {
    const raster = createRasterizer(device);
    const pipelineStatistics = ['samples-passed', 'primitives', 'fragments'] as const;
    const queries = raster.createQuerySet({
      type: 'pipeline-statistics',
      count: 2,
      pipelineStatistics,
    });
    const results = buffer(device, COPY_DST | COPY_SRC, new Uint32Array(8));
    for (const instances of [1, 3]) {
      const encoder = gridPass(raster, (pass, count) => {
        pass.beginPipelineStatisticsQuery(queries, 1);
        pass.drawIndexed(count, instances);
        pass.endPipelineStatisticsQuery();
      });
      raster.resolveQuerySet(encoder, queries, 1, 1, results, 8);
      device.queue.submit([encoder.finish()]);
    }
    const read = new BigUint64Array(await readBuffer(device, results));
    expect(Array.from(read, Number)).to.eql([0, PIXELS, 6 * PIXELS, 3 * PIXELS]);
    raster.destroy();
  },
);
