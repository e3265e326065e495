// Drawing without a canvas: a checked device, a texture to end a frame in, and its read-back.
import type { Rasterizer } from 'fragops';
import type { Picture, Size } from '../../common/picture.js';
import { requestDevice } from './request-device.js';

/** Runs `work` on a new device with default limits. Rejects if it errs or loses the device. */
export async function withDevice<Result>(
  work: (device: GPUDevice) => Promise<Result>,
  requiredFeatures: GPUFeatureName[] = [],
): Promise<Result> {
  const { device } = await requestDevice({ requiredFeatures });
  const fault = new Promise<never>((_, reject) => {
    device.addEventListener('uncapturederror', ({ error }) => {
      reject(new Error(`WebGPU error: ${error.message}`));
    });
    void device.lost.then(({ message }) => {
      reject(new Error(`The device was lost: ${message}`));
    });
  });
  try {
    return await Promise.race([work(device), fault]);
  } finally {
    device.destroy();
  }
}

export async function throwOnGpuErrors(raster: Rasterizer): Promise<void> {
  const errors = await raster.readErrors();
  if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join('\n'));
}

export function createOutputTexture(device: GPUDevice, size: Size): GPUTexture {
  return device.createTexture({
    size,
    format: 'rgba8unorm',
    usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC | GPUTextureUsage.COPY_DST,
  });
}

export async function readPicture(device: GPUDevice, texture: GPUTexture): Promise<Picture> {
  const { width, height } = texture;
  const rowBytes = width * 4;
  const bytesPerRow = Math.ceil(rowBytes / 256) * 256;
  const buffer = device.createBuffer({
    size: bytesPerRow * height,
    usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ,
  });
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, { width, height });
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);

  const padded = new Uint8Array(buffer.getMappedRange());
  const pixels = new Uint8Array(rowBytes * height);
  for (let row = 0; row < height; row++) {
    pixels.set(padded.subarray(row * bytesPerRow, row * bytesPerRow + rowBytes), row * rowBytes);
  }
  buffer.destroy();
  return { width, height, pixels };
}
