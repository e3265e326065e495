import { expect } from 'chai';
import { createRasterizer, type Rasterizer } from 'fragops';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { onto } from '../../support/recording.js';
import { colorPass, drawTriangle, errorOf, pipelineDescriptor } from '../drop-in/program.js';
import { submit, texture } from '../drop-in/program.js';
import { createTarget, expectToWork, paint, paintDescriptor, rejectionOf } from './scene.js';

/** A function for each kind of read. It draws nothing, and so compiles nothing. */
function readsOf(raster: Rasterizer) {
  const target = createTarget(raster);
  const queries = raster.createQuerySet({ type: 'occlusion', count: 1 });
  const encoder = raster.device.createCommandEncoder();
  const trace = { x: 0, y: 0 };
  const pass = raster.beginRenderPass(encoder, { colorAttachments: [onto(target)], trace });
  pass.end();
  raster.device.queue.submit([encoder.finish()]);
  return [
    () => target.read(),
    () => queries.read(),
    () => pass.readTrace(),
    () => raster.readErrors(),
  ];
}

gpuTest('a lost device rejects pending and later reads with the cause', async (context) => {
  const device = await context.requestDevice();
  const reads = readsOf(createRasterizer(device));
  const pending = reads.map((read) => rejectionOf(read()));
  device.destroy();
  const early = reads.map((read) => rejectionOf(read()));
  const info = await device.lost;
  const late = reads.map((read) => rejectionOf(read()));
  for (const error of await Promise.all([...pending, ...early, ...late])) {
    expect(error.message).to.contain('The device was lost (reason: destroyed)');
    expect(error.cause).to.equal(info);
  }
});

gpuTest('a read that the device never answers ends when the device is lost', async (context) => {
  const device = await context.requestDevice();
  let lose!: (info: object) => void;
  Object.defineProperty(device, 'lost', { value: new Promise((resolve) => (lose = resolve)) });
  const createBuffer = device.createBuffer.bind(device);
  device.createBuffer = (descriptor) =>
    Object.assign(createBuffer(descriptor), { mapAsync: () => new Promise(() => {}) });
  const pending = readsOf(createRasterizer(device)).map((read) => rejectionOf(read()));
  await device.queue.onSubmittedWorkDone();
  lose({ reason: 'unknown', message: 'The GPU hung' });
  for (const error of await Promise.all(pending)) expect(error.message).to.contain('The GPU hung');
});

gpuTest('after a loss, calls return as in WebGPU, and a new device works', async (context) => {
  const device = await context.requestDevice();
  const raster = createRasterizer(device);
  const descriptor = paintDescriptor(raster);
  const pending = [
    raster.createRenderPipelineAsync(descriptor),
    descriptor.vertex.module.getCompilationInfo(),
  ];
  device.destroy();
  await Promise.all([...pending, device.lost]);

  const late = paintDescriptor(raster);
  await Promise.all([
    raster.createRenderPipelineAsync(late),
    late.vertex.module.getCompilationInfo(),
  ]);
  const target = paint(raster);
  target.write(new Uint32Array(target.width * target.height));
  expect((await rejectionOf(target.read())).message).to.contain('lost');
  raster.destroy();
  await expectToWork(createRasterizer(context.device));
});

gpuTest('a wrapped device is lost as a plain one is', async (context) => {
  const device = wrapDevice(await context.requestDevice());
  const pending = device.createRenderPipelineAsync(pipelineDescriptor(device));
  device.destroy();
  expect((await device.lost).reason).to.equal('destroyed');
  const pipeline = await pending;
  const error = await errorOf(device, () => {
    texture(device, { sampleCount: 3 });
    submit(device, (encoder) => drawTriangle(encoder, colorPass(texture(device)), pipeline));
  });
  expect(error).to.equal(null);
  expect((await rejectionOf(device.rasterizer.readErrors())).message).to.contain('lost');
});
