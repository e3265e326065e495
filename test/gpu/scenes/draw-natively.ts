import { readTexture } from '../../support/run/read-texture.js';
import { bindGeometry, type Picture } from './draw-program.js';
import { describeProgram, type Program } from './program.js';

/** Draws everything with WebGPU's own pipeline. The program has one target and no bindings. */
export async function drawNatively(
  device: GPUDevice,
  program: Program,
  picture: Picture,
): Promise<number[]> {
  const descriptor = describeProgram(program, (code) => device.createShaderModule({ code }));
  const texture = device.createTexture({
    size: [...picture.size],
    format: program.fragment.targets[0]!.format,
    sampleCount: program.multisample?.count,
    usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING,
  });
  const { clearValue } = picture.color ?? {};
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [
      { view: texture.createView(), clearValue, loadOp: 'clear', storeOp: 'store' },
    ],
  });
  pass.setPipeline(
    device.createRenderPipeline({ ...descriptor, layout: 'auto' } as GPURenderPipelineDescriptor),
  );
  bindGeometry(device, pass, picture)();
  pass.end();
  device.queue.submit([encoder.finish()]);
  return [...(await readTexture(device, texture, 'color'))];
}
