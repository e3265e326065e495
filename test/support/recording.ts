/** Short forms for tests that call the API directly. */
import type {
  Attachment,
  ColorAttachment,
  Rasterizer,
  RenderPass,
  RenderPassDescriptor,
} from 'fragops';

/** A vertex shader whose three vertices cover any viewport, at depth 0.5. */
export const FULL_COVER_WGSL = /* wgsl */ `
  @vertex fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(vec2f(vec2(index % 3) == vec2u(1, 2)) * 4 - 1, 0.5, 1);
  }`;

/** A buffer that can be bound in any way. A number gives that many zero bytes. */
export function bufferOf(
  device: GPUDevice,
  data: ArrayBufferView<ArrayBuffer> | number,
): GPUBuffer {
  const { STORAGE, UNIFORM, COPY_SRC, COPY_DST } = GPUBufferUsage;
  const size = typeof data === 'number' ? data : data.byteLength;
  const buffer = device.createBuffer({ size, usage: STORAGE | UNIFORM | COPY_SRC | COPY_DST });
  if (typeof data !== 'number') device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}

/** Loads and stores the attachment, unless `members` say otherwise. */
export const onto = (view: Attachment, members?: Partial<ColorAttachment>): ColorAttachment => ({
  view,
  loadOp: 'load',
  storeOp: 'store',
  ...members,
});

export type Commands = (pass: RenderPass) => void;

export function recordPass(
  raster: Rasterizer,
  descriptor: RenderPassDescriptor,
  commands?: Commands,
): GPUCommandBuffer {
  const encoder = raster.device.createCommandEncoder();
  const pass = raster.beginRenderPass(encoder, descriptor);
  commands?.(pass);
  pass.end();
  return encoder.finish();
}

export function submitPass(...parameters: Parameters<typeof recordPass>): void {
  parameters[0].device.queue.submit([recordPass(...parameters)]);
}

/** The bytes of a texture whose format has four of them, row by row. */
export async function readTexels(device: GPUDevice, texture: GPUTexture): Promise<Uint8Array> {
  const { width, height } = texture;
  const bytesPerRow = 256 * Math.ceil(width / 64);
  const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ;
  const buffer = device.createBuffer({ size: bytesPerRow * height, usage });
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  const padded = new Uint8Array(buffer.getMappedRange());
  const texels = new Uint8Array(4 * width * height);
  for (let y = 0; y < height; y++) {
    texels.set(padded.subarray(y * bytesPerRow, y * bytesPerRow + 4 * width), 4 * width * y);
  }
  buffer.destroy();
  return texels;
}

export function createTargetTexture(
  device: GPUDevice,
  size: readonly number[],
  format: GPUTextureFormat,
): GPUTexture {
  const { RENDER_ATTACHMENT, COPY_SRC, COPY_DST } = GPUTextureUsage;
  return device.createTexture({
    size: [...size],
    format,
    usage: RENDER_ATTACHMENT | COPY_SRC | COPY_DST,
  });
}
