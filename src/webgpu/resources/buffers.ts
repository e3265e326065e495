import { toInteger } from '../dictionary.js';
import { fail } from '../errors.js';
import { facade, nativeOf } from '../facade.js';
import { BUFFER_USAGE } from '../flags.js';
import type { Host } from '../host.js';

const { INDEX, VERTEX, INDIRECT, QUERY_RESOLVE, STORAGE } = BUFFER_USAGE;

/** Kernels reach these as storage, in whole words. The program sees its own usage and size. */
export function createBuffer({ device }: Host, descriptor: GPUBufferDescriptor): GPUBuffer {
  const { label, usage, mappedAtCreation } = descriptor;
  if (!(usage & (INDEX | VERTEX | INDIRECT | QUERY_RESOLVE)))
    return device.createBuffer(descriptor);
  const size = toInteger(descriptor.size);
  // A size that cannot be mapped must reach the device as it is, to be refused there.
  const padded = mappedAtCreation ? size : Math.max(4 * Math.ceil(size / 4), 4);
  const native = device.createBuffer({
    label,
    size: padded,
    usage: usage | STORAGE,
    mappedAtCreation,
  });
  return facade(native, { size, usage });
}

/** The native buffer, if the program's own usage allows this use. */
export function bufferFor(buffer: GPUBuffer, usage: keyof typeof BUFFER_USAGE): GPUBuffer {
  if (!(buffer.usage & BUFFER_USAGE[usage])) {
    fail(`The buffer '${buffer.label}' must have ${usage} usage`);
  }
  return nativeOf(buffer);
}

/** An offset and a size that leave the padding out. */
export function bufferRange(buffer: GPUBuffer, offset = 0, size?: number): [number, number] {
  const start = toInteger(offset);
  const length = size === undefined ? Math.max(buffer.size - start, 0) : toInteger(size);
  if (start + length > buffer.size) {
    fail(`${length} bytes from ${start} pass the ${buffer.size} of the buffer '${buffer.label}'`);
  }
  return [start, length];
}
