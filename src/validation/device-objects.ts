// Checks for the device's own objects.
import { BUFFER_USAGE, TEXTURE_USAGE } from '../gpu/flags.js';
import { checkInteger, checkMultiple } from './checks.js';
import { fail, refuse, show, typeName } from './error.js';

interface DeviceObjects {
  GPUBuffer: GPUBuffer;
  GPUTexture: GPUTexture;
  GPUTextureView: GPUTextureView;
  GPUSampler: GPUSampler;
  GPUExternalTexture: GPUExternalTexture;
  GPUQuerySet: GPUQuerySet;
}

export function isDeviceObject<Name extends keyof DeviceObjects>(
  value: unknown,
  name: Name,
): value is DeviceObjects[Name] {
  return typeof value === 'object' && value !== null && typeName(value) === name;
}

export function checkBuffer(
  path: string,
  value: unknown,
  ...usages: (keyof typeof BUFFER_USAGE)[]
): GPUBuffer {
  if (!isDeviceObject(value, 'GPUBuffer')) return refuse(path, value, 'a GPUBuffer');
  if (!usages.some((usage) => value.usage & BUFFER_USAGE[usage])) {
    fail(`${path} (${show(value.label)}) must have ${usages.join(' or ')} usage`);
  }
  return value;
}

export function checkTextureUsage(
  path: string,
  texture: GPUTexture,
  usage: keyof typeof TEXTURE_USAGE,
  vuid?: string,
): void {
  if (!(texture.usage & TEXTURE_USAGE[usage])) fail(`${path} must have ${usage} usage`, vuid);
}

/** A range in bytes. Without a size it runs to the end of the buffer. */
export function checkBufferRange(
  path: string,
  buffer: GPUBuffer,
  offset: unknown,
  size: unknown,
  alignment: number,
): { buffer: GPUBuffer; offset: number; size: number } {
  const start = checkMultiple(`${path}offset`, offset ?? 0, alignment, buffer.size);
  const rest = buffer.size - start;
  return { buffer, offset: start, size: checkInteger(`${path}size`, size ?? rest, 0, rest) };
}
