/** A worker's program. It posts the alphas of a triangle on an OffscreenCanvas, or its error. */
import { install } from 'fragops/webgpu';

const code = /* wgsl */ `
  @vertex fn place(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(array(vec2f(-1, -1), vec2f(1, -1), vec2f(1, 1))[index], 0, 1);
  }
  @fragment fn paint() -> @location(0) vec4f { return vec4f(1); }`;

async function draw() {
  install({ sampleCount: 16 });
  const device = await (await navigator.gpu.requestAdapter())!.requestDevice();
  const canvas = new OffscreenCanvas(32, 1);
  const context = canvas.getContext('webgpu')!;
  const format = navigator.gpu.getPreferredCanvasFormat();
  context.configure({ device, format, alphaMode: 'premultiplied' });
  const module = device.createShaderModule({ code });
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format }] },
    multisample: { count: 4 },
  });
  const usage = GPUTextureUsage.RENDER_ATTACHMENT;
  const view = device.createTexture({ size: [32, 1], format, usage, sampleCount: 4 }).createView();
  const resolveTarget = context.getCurrentTexture().createView();
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view, resolveTarget, loadOp: 'clear', storeOp: 'discard' }],
  });
  pass.setPipeline(pipeline);
  pass.draw(3);
  pass.end();
  device.queue.submit([encoder.finish()]);

  const copy = new OffscreenCanvas(32, 1).getContext('2d')!;
  copy.drawImage(canvas, 0, 0);
  return [...copy.getImageData(0, 0, 32, 1).data].filter((_, at) => at % 4 === 3);
}

postMessage(await draw().catch(String));
