import { expect } from 'chai';
import { createRasterizer, RasterValidationError, type RenderPass } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { bufferOf, onto, submitPass } from '../../support/recording.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { createDotTarget, dot, drawDots, readDots, recordDots } from '../structure/dots.js';
import { createTarget, deviceErrorOf, expectToWork, filledWith, paint } from './scene.js';
import { PAINT, PAINT_WGSL, paintDescriptor, PIXELS, rejectionOf } from './scene.js';

const dotBuffer = (device: GPUDevice, pixel: number, value: number) =>
  bufferOf(device, Float32Array.from(dot(pixel, value)));

gpuTest('refused commands leave a pass as it was', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const otherFormat = raster.createRenderPipeline(paintDescriptor(raster));
  const nothing = { x: 0, y: 0, width: 0, height: 0 };
  const wrong: ((pass: RenderPass) => void)[] = [
    (pass) => pass.setPipeline(otherFormat),
    (pass) => pass.setVertexBuffer(0, dotBuffer(device, 2, 20), 2),
    (pass) => pass.setScissors(0, [nothing, { ...nothing, x: -1 }]),
    (pass) => pass.setViewport(0, 0, 1, 1, 0, NaN),
    (pass) => pass.draw(6),
    (pass) => pass.drawIndexed(3),
    (pass) => pass.beginOcclusionQuery(0),
  ];
  const dots = await drawDots(raster, (pass) => {
    pass.setVertexBuffer(0, dotBuffer(device, 41, 1));
    for (const command of wrong) {
      expect(() => command(pass)).to.throw(RasterValidationError);
      pass.draw(3);
    }
    pass.pushDebugGroup('open');
    expect(() => pass.end()).to.throw(RasterValidationError);
    pass.popDebugGroup();
  });
  expect(dots).to.eql({ 41: wrong.length });
});

gpuTest('a refused pass, write or submission changes no attachment', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const view = paint(raster);
  const colorAttachments = [onto(view, { loadOp: 'clear' })];
  const encoder = device.createCommandEncoder();
  const begin = (more = {}) => raster.beginRenderPass(encoder, { colorAttachments, ...more });
  expect(() => begin({ trace: { x: 99, y: 0 } })).to.throw(RasterValidationError);
  const abandoned = begin();
  expect(() => abandoned.draw(3)).to.throw(RasterValidationError);
  expect(() => view.write(new Uint32Array(PIXELS - 1))).to.throw(RasterValidationError);
  device.queue.submit([encoder.finish()]);

  const destroyed = dotBuffer(device, 0, 1);
  destroyed.destroy();
  const error = await deviceErrorOf(device, () =>
    submitPass(raster, { colorAttachments }, (pass) => {
      pass.setPipeline(raster.createRenderPipeline(paintDescriptor(raster)));
      pass.drawIndirect(destroyed, 0);
    }),
  );
  expect(error?.message).to.contain('destroyed');
  expect(await view.read()).to.eql(filledWith(PAINT));
  await expectToWork(raster);
});

gpuTest('a shader that the device refuses is refused every time', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const descriptor = paintDescriptor(raster, PAINT_WGSL.replace(`return ${PAINT}`, 'return 0.5f'));
  for (const attempt of ['first', 'second']) {
    const error = await deviceErrorOf(device, () => raster.createRenderPipeline(descriptor));
    expect(error, `the ${attempt} error`).to.not.equal(null);
  }
  const rejection = await rejectionOf(raster.createRenderPipelineAsync(descriptor));
  expect(rejection).to.be.instanceOf(RasterValidationError);
  await expectToWork(raster);
});

gpuTest(
  'two rasterizers share a device and an encoder, and outlive each other',
  async ({ device }) => {
    const [first, second] = [
      createRasterizer(device),
      createRasterizer(device, { scratchBytes: 2 ** 20 }),
    ];
    const [painted, dotted] = [createTarget(first), createDotTarget(second)];
    const late = recordDots(second, dotted, (pass) => {
      pass.setVertexBuffer(0, dotBuffer(device, 7, 1));
      pass.draw(3, 3000);
    });

    const encoder = device.createCommandEncoder();
    const twin = createTarget(second);
    const passes = (
      [
        [first, painted],
        [second, twin],
      ] as const
    ).map(([raster, view]) => {
      const pass = raster.beginRenderPass(encoder, { colorAttachments: [onto(view)] });
      pass.setPipeline(raster.createRenderPipeline(paintDescriptor(raster)));
      return pass;
    });
    for (const pass of passes) pass.draw(3);
    for (const pass of passes) pass.end();
    device.queue.submit([encoder.finish()]);
    const reading = painted.read();
    first.destroy();
    device.queue.submit([late]);

    expect([await reading, await twin.read()]).to.eql([filledWith(PAINT), filledWith(PAINT)]);
    expect(await readDots(dotted)).to.eql({ 7: 3000 });
    second.destroy();
  },
);

gpuTest('an empty vertex or index buffer draws nothing, as in WebGPU', async ({ device }) => {
  const raster = createRasterizer(device, { maxIndirectPrimitives: 4 });
  const dots = await drawDots(raster, (pass) => {
    pass.setVertexBuffer(0, bufferOf(device, 0));
    pass.setIndexBuffer(bufferOf(device, Uint32Array.of(0, 1, 2)), 'uint32');
    pass.drawIndexed(3);
    pass.setVertexBuffer(0, dotBuffer(device, 1, 10));
    pass.setIndexBuffer(bufferOf(device, 0), 'uint32');
    pass.drawIndexedIndirect(bufferOf(device, Uint32Array.of(0, 1, 0, 0, 0)), 0);
    pass.draw(3);
  });
  expect(dots).to.eql({ 1: 10 });
  raster.destroy();
});
