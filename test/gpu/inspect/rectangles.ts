// A program that draws rectangles, each of which an instance takes from a buffer.
import { buffer, colorPass, texture } from '../drop-in/program.js';

export const SIDE = 16;

/** `box` is left, top, right and bottom in sixteenths of the target. Its triangles meet on its falling diagonal. */
export interface Box {
  box: number[];
  depth?: number;
  /** The depth of the right side. */
  farDepth?: number;
  red?: number;
}

export const WHOLE = [0, 0, SIDE, SIDE];

const CODE = /* wgsl */ `
  struct Varyings {
    @builtin(position) position: vec4f,
    @location(0) place: vec2f,
    @location(2) @interpolate(flat) red: i32,
  }
  @vertex fn vertex(
    @builtin(vertex_index) i: u32, @location(0) box: vec4f, @location(1) more: vec4f,
  ) -> Varyings {
    let isFar = vec2(((0x34u >> i) & 1u) != 0u, ((0x16u >> i) & 1u) != 0u);
    let place = select(box.xy, box.zw, isFar);
    let position = vec4f((place / 8 - 1) * vec2f(1, -1), select(more.x, more.y, isFar.x), 1);
    return Varyings(position, place, i32(more.z));
  }
  @group(0) @binding(0) var<storage, read_write> runs: atomic<u32>;
  fn colorOf(in: Varyings) -> vec4f { return vec4f(f32(in.red) / 256, 2, -1, 1); }
  @fragment fn plain(in: Varyings) -> @location(0) vec4f { return colorOf(in); }
  @fragment fn counting(in: Varyings) -> @location(0) vec4f {
    atomicAdd(&runs, 1u);
    return colorOf(in);
  }`;

export function rectangles(
  device: GPUDevice,
  { entryPoint = 'plain', samples = 1, cullMode = 'none' as GPUCullMode, label = 'boxes' } = {},
) {
  const module = device.createShaderModule({ code: CODE });
  const attributes = [0, 1].map(
    (at) => ({ shaderLocation: at, offset: 16 * at, format: 'float32x4' }) as const,
  );
  return device.createRenderPipeline({
    label,
    layout: 'auto',
    vertex: { module, buffers: [{ arrayStride: 32, stepMode: 'instance', attributes }] },
    fragment: { module, entryPoint, targets: [{ format: 'rgba8unorm' }] },
    primitive: { cullMode },
    multisample: { count: samples },
    depthStencil: { format: 'depth32float', depthCompare: 'less', depthWriteEnabled: true },
  });
}

export const boxData = (boxes: Box[]) =>
  Float32Array.from(
    boxes.flatMap(({ box, depth = 0.5, farDepth = depth, red = 0 }) => [
      ...box,
      ...[depth, farDepth, red, 0],
    ]),
  );

export const boxBuffer = (device: GPUDevice, boxes: Box[]) =>
  buffer(device, GPUBufferUsage.VERTEX | GPUBufferUsage.COPY_DST, boxData(boxes));

/** `color` is what a multisampled pass resolves into. */
export function target(device: GPUDevice, { size = [SIDE, SIDE], samples = 1, label = '' } = {}) {
  const usage = GPUTextureUsage.RENDER_ATTACHMENT;
  const color = texture(device, { size, label: 'colour' });
  const drawn = samples > 1 ? texture(device, { size, sampleCount: samples, usage }) : color;
  const depth = texture(device, { size, sampleCount: samples, usage, format: 'depth32float' });
  const resolveTarget = samples > 1 ? color.createView() : undefined;
  const descriptor: GPURenderPassDescriptor = {
    label,
    ...colorPass(drawn, { loadOp: 'clear', resolveTarget }),
    depthStencilAttachment: {
      view: depth.createView(),
      depthClearValue: 1,
      depthLoadOp: 'clear',
      depthStoreOp: 'discard',
    },
  };
  return { color, descriptor };
}

/** A draw for each box. */
export function drawBoxes(
  device: GPUDevice,
  pass: GPURenderPassEncoder | GPURenderBundleEncoder,
  pipeline: GPURenderPipeline,
  boxes: Box[],
) {
  pass.setPipeline(pipeline);
  pass.setVertexBuffer(0, boxBuffer(device, boxes));
  boxes.forEach((_, index) => pass.draw(6, 1, 0, index));
}

export function submitPass(
  device: GPUDevice,
  descriptor: GPURenderPassDescriptor,
  commands: (pass: GPURenderPassEncoder) => void,
) {
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass(descriptor);
  commands(pass);
  pass.end();
  device.queue.submit([encoder.finish()]);
}
