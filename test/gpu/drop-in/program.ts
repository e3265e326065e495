// Small WebGPU programs, which run on a plain device for the expected result and on a wrapped one.
import { assert } from 'chai';
import { wrapDevice, type WrappedDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { readBuffer } from '../../support/run/read-buffer.js';

export const SIDE = 12;
export const TARGET =
  GPUTextureUsage.RENDER_ATTACHMENT |
  GPUTextureUsage.TEXTURE_BINDING |
  GPUTextureUsage.COPY_SRC |
  GPUTextureUsage.COPY_DST;

/** A triangle whose corners lie on every driver's grid. The instance gives its colour and depth. */
export const TRIANGLE = /* wgsl */ `
  struct Varyings { @builtin(position) position: vec4f, @location(0) @interpolate(flat, either) n: u32 }
  @vertex fn vertex(@builtin(vertex_index) i: u32, @builtin(instance_index) n: u32) -> Varyings {
    var corners = array(vec2f(-1, -1), vec2f(1, -0.5), vec2f(-0.5, 1));
    return Varyings(vec4f(corners[i] * (1 - 2 * f32(n & 1)), 0.25 * f32(n + 1), 1), n);
  }
  @fragment fn fragment(in: Varyings) -> @location(0) vec4f {
    return vec4f(f32(in.n & 1), f32(in.n >> 1), 1, 1);
  }`;

export function texture(device: GPUDevice, more: Partial<GPUTextureDescriptor> = {}) {
  return device.createTexture({ size: [SIDE, SIDE], format: 'rgba8unorm', usage: TARGET, ...more });
}

export function buffer(device: GPUDevice, usage: number, data: Uint32Array | Float32Array) {
  const made = device.createBuffer({ size: data.byteLength, usage, mappedAtCreation: true });
  new Uint32Array(made.getMappedRange()).set(new Uint32Array(data.buffer));
  made.unmap();
  return made;
}

export function pipelineDescriptor(
  device: GPUDevice,
  more: Partial<GPURenderPipelineDescriptor> = {},
  { code = TRIANGLE, format = 'rgba8unorm' as GPUTextureFormat } = {},
): GPURenderPipelineDescriptor {
  const module = device.createShaderModule({ code });
  const fragment = { module, targets: [{ format }] };
  return { layout: 'auto', vertex: { module }, fragment, ...more };
}

export function pipeline(...given: Parameters<typeof pipelineDescriptor>) {
  return given[0].createRenderPipeline(pipelineDescriptor(...given));
}

export function colorPass(target: GPUTexture, more: Partial<GPURenderPassColorAttachment> = {}) {
  const color = { loadOp: 'load', storeOp: 'store', ...more } as const;
  return { colorAttachments: [{ ...color, view: more.view ?? target.createView() }] };
}

export function record(device: GPUDevice, commands: (encoder: GPUCommandEncoder) => void) {
  const encoder = device.createCommandEncoder();
  commands(encoder);
  return encoder.finish();
}

export function submit(device: GPUDevice, commands: (encoder: GPUCommandEncoder) => void) {
  device.queue.submit([record(device, commands)]);
}

export function drawTriangle(
  encoder: GPUCommandEncoder,
  descriptor: GPURenderPassDescriptor,
  drawn: GPURenderPipeline,
  instance = 0,
) {
  const pass = encoder.beginRenderPass(descriptor);
  pass.setPipeline(drawn);
  pass.draw(3, 1, 0, instance);
  pass.end();
}

/** The picture of one triangle whose pipeline has this group, or these resources from binding 0 on. */
export function drawBound(
  device: GPUDevice,
  drawn: GPURenderPipeline,
  bound: GPUBindGroup | GPUBindingResource[],
) {
  const group = Array.isArray(bound) ? groupOf(device, drawn, ...bound) : bound;
  const target = texture(device);
  submit(device, (encoder) => {
    const pass = encoder.beginRenderPass(colorPass(target));
    pass.setPipeline(drawn);
    pass.setBindGroup(0, group);
    pass.draw(3);
    pass.end();
  });
  return read(device, target);
}

export function groupOf(
  device: GPUDevice,
  drawn: GPUPipelineBase,
  ...resources: GPUBindingResource[]
) {
  const entries = resources.map((resource, binding) => ({ binding, resource }));
  return device.createBindGroup({ layout: drawn.getBindGroupLayout(0), entries });
}

function sizeAt(
  { width, height, depthOrArrayLayers: depth, dimension }: GPUTexture,
  level: number,
) {
  return [width >> level, height >> level, dimension === '3d' ? depth >> level : depth] as const;
}

/** Gives a mip level of four-byte texels every value of a byte. */
export function fill(device: GPUDevice, target: GPUTexture, mipLevel = 0) {
  const [width, height, depth] = sizeAt(target, mipLevel);
  const bytes = new Uint8Array(4 * width * height * depth).map((_, i) => 7 * i + (i >> 8));
  const layout = { bytesPerRow: 4 * width, rowsPerImage: height };
  device.queue.writeTexture({ texture: target, mipLevel }, bytes, layout, [width, height, depth]);
}

/** The bytes of a mip level, in rows of 256. */
export async function read(
  device: GPUDevice,
  source: GPUTexture,
  more: Partial<GPUTexelCopyTextureInfo> = {},
) {
  const size = sizeAt(source, more.mipLevel ?? 0);
  const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC;
  const copy = device.createBuffer({ size: 256 * size[1] * size[2], usage });
  const to = { buffer: copy, bytesPerRow: 256, rowsPerImage: size[1] };
  submit(device, (encoder) => encoder.copyTextureToBuffer({ texture: source, ...more }, to, size));
  return [...new Uint8Array(await readBuffer(device, copy))];
}

/** Runs `code` once per pixel, with `image` bound, and reads the floats that it put in `out`. */
export async function compute(device: GPUDevice, code: string, image: GPUTextureView) {
  const module = device.createShaderModule({
    code: `@group(0) @binding(1) var<storage, read_write> out: array<f32>; ${code}`,
  });
  const kernel = device.createComputePipeline({ layout: 'auto', compute: { module } });
  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC;
  const out = device.createBuffer({ size: 4 * 16 * SIDE * SIDE, usage });
  const entries = [image, { buffer: out }].map((resource, binding) => ({ binding, resource }));
  submit(device, (encoder) => {
    const pass = encoder.beginComputePass();
    pass.setPipeline(kernel);
    pass.setBindGroup(0, device.createBindGroup({ layout: kernel.getBindGroupLayout(0), entries }));
    pass.dispatchWorkgroups(SIDE, SIDE);
    pass.end();
  });
  return [...new Float32Array(await readBuffer(device, out))];
}

export function sameAsNative(name: string, program: (device: GPUDevice) => Promise<number[]>) {
  gpuTest(name, async ({ device }) => {
    const expected = await program(device);
    assert.isAbove(new Set(expected).size, 1, 'the values in the native result');
    const actual = await program(wrapDevice(device));
    assert.lengthOf(actual, expected.length);
    const at = expected.findIndex((value, index) => value !== actual[index]);
    assert.equal(at, -1, `the first difference, ${actual[at]} for ${expected[at]}`);
  });
}

export async function errorOf(device: WrappedDevice | GPUDevice, work: () => unknown) {
  device.pushErrorScope('validation');
  work();
  return device.popErrorScope();
}
