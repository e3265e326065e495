import { dictionary, toInterface, toU32, toU64 } from '../dictionary.js';
import { fail } from '../errors.js';
import { facade } from '../facade.js';
import { BUFFER_USAGE } from '../flags.js';
import type { Host } from '../host.js';

const { INDEX, VERTEX, INDIRECT, QUERY_RESOLVE, STORAGE } = BUFFER_USAGE;

/** The size and the usage are the program's. */
export interface BufferRecord {
  readonly native: GPUBuffer;
  readonly size: number;
  readonly usage: number;
  readonly isPadded: boolean;
}

const buffers = new WeakMap<GPUBuffer, BufferRecord>();

const copyDescriptor = dictionary<GPUBufferDescriptor>(
  { size: toU64, usage: toU32 },
  ['label', 'mappedAtCreation'],
  ['size', 'usage'],
);

/** Kernels reach these as storage, in whole words. The program sees its own usage and size. */
export function createBuffer(host: Host, descriptor: GPUBufferDescriptor): GPUBuffer {
  const given = copyDescriptor(descriptor);
  const { size, usage } = given;
  const isReached = usage & (INDEX | VERTEX | INDIRECT | QUERY_RESOLVE);
  // A size that cannot be mapped must reach the device as it is, to be refused there.
  const padded = given.mappedAtCreation ? size : 4 * Math.ceil(size / 4);
  const native = host.device.createBuffer(
    isReached ? { ...given, size: padded, usage: (usage | STORAGE) >>> 0 } : given,
  );
  host.journal?.track(native, given);
  if (!isReached) return native;
  const buffer = facade(native, { size, usage });
  buffers.set(buffer, { native, size, usage, isPadded: padded > size });
  return buffer;
}

export function bufferRecord(buffer: GPUBuffer): BufferRecord {
  const known = buffers.get(buffer);
  if (known) return known;
  const { size, usage } = toInterface(buffer, 'GPUBuffer');
  const record = { native: buffer, size, usage, isPadded: false };
  buffers.set(buffer, record);
  return record;
}

export function isPadded(value: unknown): value is GPUBuffer {
  return buffers.get(value as GPUBuffer)?.isPadded ?? false;
}

/** The native buffer, if the program's own usage allows this use. */
export function bufferFor(
  { native, usage }: BufferRecord,
  use: keyof typeof BUFFER_USAGE,
): GPUBuffer {
  if (!(usage & BUFFER_USAGE[use])) fail(`The buffer '${native.label}' must have ${use} usage`);
  return native;
}

/** The size of a range, which must leave the padding out. */
export function rangeSize(buffer: BufferRecord, offset: number, size: number | undefined): number {
  const length = size ?? Math.max(buffer.size - offset, 0);
  if (offset + length > buffer.size) {
    fail(
      `${length} bytes from ${offset} pass the ${buffer.size} of the buffer '${buffer.native.label}'`,
    );
  }
  return length;
}
