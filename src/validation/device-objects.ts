// Checks for the device's own objects.
import { factsOf, knownFacts } from '../gpu/buffers.js';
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
  if (!knownFacts(value) && !isDeviceObject(value, 'GPUBuffer')) refuse(path, value, 'a GPUBuffer');
  const buffer = value as GPUBuffer;
  if (!usages.some((usage) => factsOf(buffer).usage & BUFFER_USAGE[usage])) {
    fail(`${path} (${show(buffer.label)}) must have ${usages.join(' or ')} usage`);
  }
  return buffer;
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
  const bytes = factsOf(buffer).size;
  const start = checkMultiple(`${path}offset`, offset ?? 0, alignment, bytes);
  const rest = bytes - start;
  return { buffer, offset: start, size: checkInteger(`${path}size`, size ?? rest, 0, rest) };
}
