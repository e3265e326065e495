import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { createDotTarget, dot, readDots, recordDots } from './dots.js';
import {
  bufferOf,
  FULL_COVER_WGSL,
  onto,
  recordPass,
  type Commands,
} from '../../support/recording.js';

const drawDot =
  (device: GPUDevice, pixel: number, value: number, instances = 1): Commands =>
  (pass) => {
    pass.setVertexBuffer(0, bufferOf(device, Float32Array.from(dot(pixel, value))));
    pass.draw(3, instances);
  };

gpuTest('passes take effect in the order of submission, or never', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const target = createDotTarget(raster);
  const recordClear = () =>
    recordPass(raster, { colorAttachments: [onto(target, { loadOp: 'clear' })] });
  const first = recordDots(raster, target, drawDot(device, 1, 10));
  const clear = recordClear();
  const second = recordDots(raster, target, drawDot(device, 2, 20));
  recordDots(raster, target, drawDot(device, 3, 30));
  recordClear();

  device.queue.submit([second]);
  expect(await readDots(target)).to.eql({ 2: 20 });
  device.queue.submit([clear, first]);
  expect(await readDots(target)).to.eql({ 1: 10 });
});

gpuTest('a pass can be submitted after a later one has needed more scratch', async ({ device }) => {
  const raster = createRasterizer(device, { scratchBytes: 2 ** 22 });
  const target = createDotTarget(raster);
  const small = recordDots(raster, target, drawDot(device, 1, 10));
  device.queue.submit([recordDots(raster, target, drawDot(device, 2, 1, 5000))]);
  expect(await readDots(target)).to.eql({ 2: 5000 });
  device.queue.submit([small]);
  expect(await readDots(target)).to.eql({ 1: 10, 2: 5000 });
  raster.destroy();
});

gpuTest('a pass reads buffers and attachments as they are at submission', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const target = createDotTarget(raster);
  const vertices = bufferOf(device, Float32Array.from(dot(1, 10)));
  const commands = recordDots(raster, target, (pass) => {
    pass.setVertexBuffer(0, vertices);
    pass.draw(3);
  });
  device.queue.writeBuffer(vertices, 0, Float32Array.from(dot(2, 20)));
  target.write((await target.read()).with(2, 5));
  device.queue.submit([commands]);
  expect(await readDots(target)).to.eql({ 2: 25 });
});

gpuTest('a query that is never submitted keeps its earlier count', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const occlusionQuerySet = raster.createQuerySet({ type: 'occlusion', count: 1 });
  const module = raster.createShaderModule({ code: FULL_COVER_WGSL });
  const pipeline = raster.createRenderPipeline({ layout: 'auto', vertex: { module } });
  const recordCover = (width: number) => {
    const renderArea = { x: 0, y: 0, width, height: 1 };
    return recordPass(raster, { colorAttachments: [], renderArea, occlusionQuerySet }, (pass) => {
      pass.setPipeline(pipeline);
      pass.beginOcclusionQuery(0);
      pass.draw(3);
      pass.endOcclusionQuery();
    });
  };
  const [three, five] = [recordCover(3), recordCover(5)];
  device.queue.submit([five, three]);
  recordCover(7);
  expect([...(await occlusionQuerySet.read())]).to.eql([3n]);
});
