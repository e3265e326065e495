import { BUFFER_USAGE, MAP_MODE_READ } from './flags.js';

/** In bytes. */
export interface BufferRange {
  readonly buffer: GPUBuffer;
  readonly offset: number;
  readonly size: number;
}

/** No device asks for a coarser alignment of a binding's offset. */
export const BINDING_ALIGNMENT = 256;

export function wholeBuffer(buffer: GPUBuffer): BufferRange {
  return { buffer, offset: 0, size: buffer.size - (buffer.size % 4) };
}

export function subRange(range: BufferRange, offset: number, size: number): BufferRange {
  return { buffer: range.buffer, offset: range.offset + offset, size };
}

export function maxBindingBytes({ limits }: GPUDevice): number {
  const bytes = Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize, 2 ** 30);
  return bytes - (bytes % BINDING_ALIGNMENT);
}

export function createStorageBuffer(
  device: GPUDevice,
  label: string,
  size: number,
  moreUsage = 0,
): GPUBuffer {
  const { STORAGE, COPY_SRC, COPY_DST } = BUFFER_USAGE;
  return device.createBuffer({ label, size, usage: STORAGE | COPY_SRC | COPY_DST | moreUsage });
}

/** Reads the ranges as they are after the work submitted so far. */
export async function readRanges(
  device: GPUDevice,
  ranges: readonly BufferRange[],
): Promise<Uint32Array<ArrayBuffer>[]> {
  const usage = BUFFER_USAGE.MAP_READ | BUFFER_USAGE.COPY_DST;
  const encoder = device.createCommandEncoder({ label: 'fragops read' });
  const copies = ranges.map(({ buffer, offset, size }) => {
    const copy = device.createBuffer({ label: 'fragops read', size, usage });
    encoder.copyBufferToBuffer(buffer, offset, copy, 0, size);
    return copy;
  });
  device.queue.submit([encoder.finish()]);
  try {
    await Promise.all(copies.map((copy) => copy.mapAsync(MAP_MODE_READ)));
    return copies.map((copy) => new Uint32Array(copy.getMappedRange().slice(0)));
  } finally {
    for (const copy of copies) copy.destroy();
  }
}

export async function readRange(
  device: GPUDevice,
  range: BufferRange,
): Promise<Uint32Array<ArrayBuffer>> {
  const [words = new Uint32Array()] = await readRanges(device, [range]);
  return words;
}
