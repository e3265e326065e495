import type { Frame } from './scene.js';
import code from './shrink.wgsl?raw';
import { nativeSide, type EncodeFrame } from './sides.js';

/** The native pipeline at twice the width and height, and a pass that averages each 2x2 pixels. */
export async function supersampledSide(
  device: GPUDevice,
  frame: Frame,
  sampleCount: number,
  output: GPUTexture,
): Promise<EncodeFrame> {
  const { width, height, format } = output;
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
  const large = device.createTexture({ size: [2 * width, 2 * height], format, usage });
  const draw = await nativeSide(device, frame, sampleCount, large);
  const module = device.createShaderModule({ code });
  const pipeline = await device.createRenderPipelineAsync({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format }] },
  });
  const entries = [
    { binding: 0, resource: large.createView() },
    { binding: 1, resource: device.createSampler({ minFilter: 'linear', magFilter: 'linear' }) },
  ];
  const group = device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
  const view = output.createView();
  return (encoder) => {
    draw(encoder);
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, group);
    pass.draw(3);
    pass.end();
  };
}
