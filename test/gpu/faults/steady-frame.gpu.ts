// Once a frame has been drawn, drawing it again must cost no memory and no compilation.
import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { bufferOf, createTargetTexture, onto, submitPass } from '../../support/recording.js';
import { withMembers } from '../../support/watch-device.js';
import { colorPass, drawTriangle, pipeline, SIDE, submit, texture } from '../drop-in/program.js';
import { createTarget, paintDescriptor, SIZE } from './scene.js';

const COSTLY = [
  ...['createBuffer', 'createTexture', 'createShaderModule', 'createQuerySet'],
  ...['createComputePipeline', 'createComputePipelineAsync', 'createRenderPipeline'],
  ...['createBindGroupLayout', 'createPipelineLayout'],
] as const;
const SMALL_BYTES = 2 ** 14;

/** What the third run of a frame creates: a small buffer by its label, and the rest by its method. */
async function creationsOfSteady(device: GPUDevice, frame: () => void) {
  frame();
  frame();
  const created: string[] = [];
  const watched = COSTLY.map((name) => {
    const create = (device[name] as (descriptor: unknown) => unknown).bind(device);
    const watch = (descriptor: GPUBufferDescriptor) => {
      created.push(
        name === 'createBuffer' && descriptor.size <= SMALL_BYTES ? descriptor.label! : name,
      );
      return create(descriptor);
    };
    return [name, watch];
  });
  await withMembers(device, Object.fromEntries(watched), frame);
  return created;
}

gpuTest('a steady frame creates one small buffer for each pass', async ({ device }) => {
  const raster = createRasterizer(device, { maxIndirectPrimitives: 16 });
  const painting = raster.createRenderPipeline(paintDescriptor(raster));
  const indices = bufferOf(device, Uint32Array.of(0, 1, 2));
  const indirect = bufferOf(device, Uint32Array.of(3, 1, 0, 0));
  const view = createTarget(raster);
  const targets = [createTarget(raster), createTargetTexture(device, SIZE, 'r32uint')];
  const created = await creationsOfSteady(device, () => {
    for (const resolveTarget of targets) {
      const colorAttachments = [onto(view, { loadOp: 'clear', resolveTarget })];
      submitPass(raster, { colorAttachments }, (pass) => {
        pass.setPipeline(painting);
        pass.setIndexBuffer(indices, 'uint32');
        pass.draw(3);
        pass.drawIndexed(3);
        pass.drawIndirect(indirect, 0);
      });
    }
    submitPass(raster, { colorAttachments: [onto(view)], renderToSingleSampled: { count: 4 } });
  });
  expect(created).to.eql(new Array(3).fill('fragops parameters'));
  raster.destroy();
});

gpuTest('on a wrapped device, a target that is copied from takes one more', async (context) => {
  const device = wrapDevice(context.device);
  const [drawn, target, copy] = [pipeline(device), texture(device), texture(device)];
  const created = await creationsOfSteady(context.device, () =>
    submit(device, (encoder) => {
      drawTriangle(encoder, colorPass(target, { loadOp: 'clear' }), drawn);
      encoder.copyTextureToTexture({ texture: target }, { texture: copy }, [SIDE, SIDE]);
    }),
  );
  expect(created).to.eql(new Array(2).fill('fragops parameters'));
});
