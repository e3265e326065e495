import { checkAllocations, watchAllocation } from './allocations.js';
import { unlessLost } from './device-loss.js';
import { catchingErrors } from './error-scope.js';
import { BUFFER_USAGE, MAP_MODE_READ } from './flags.js';

/** In bytes. */
export interface BufferRange<Buffer = GPUBuffer> {
  readonly buffer: Buffer;
  readonly offset: number;
  readonly size: number;
}

/** No device asks for a coarser alignment of a binding's offset. */
export const BINDING_ALIGNMENT = 256;

/** What never changes of a buffer. Each reading of it from the buffer is a call into the browser. */
export interface BufferFacts {
  readonly size: number;
  readonly usage: number;
  readonly whole: BufferRange;
}

const facts = new WeakMap<object, BufferFacts>();

/** Undefined for anything that `factsOf` has not been given. */
export function knownFacts(value: unknown): BufferFacts | undefined {
  return facts.get(value as object);
}

export function factsOf(buffer: GPUBuffer): BufferFacts {
  let known = facts.get(buffer);
  if (!known) {
    const { size, usage } = buffer;
    facts.set(
      buffer,
      (known = { size, usage, whole: { buffer, offset: 0, size: size - (size % 4) } }),
    );
  }
  return known;
}

export function wholeBuffer(buffer: GPUBuffer): BufferRange {
  return factsOf(buffer).whole;
}

export function subRange<Buffer>(
  range: BufferRange<Buffer>,
  offset: number,
  size: number,
): BufferRange<Buffer> {
  return { buffer: range.buffer, offset: range.offset + offset, size };
}

export function sameRange(a: BufferRange, b: BufferRange): boolean {
  return a.buffer === b.buffer && a.offset === b.offset && a.size === b.size;
}

/** The least binding that holds a range, and the words of it that come before the range. */
export function bindingOf({ buffer, offset, size }: BufferRange): [BufferRange, number] {
  const slack = offset % BINDING_ALIGNMENT;
  return [{ buffer, offset: offset - slack, size: slack + size }, slack / 4];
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
  const usage = STORAGE | COPY_SRC | COPY_DST | moreUsage;
  return watchAllocation(device, device.createBuffer({ label, size, usage }));
}

function submitCopies(device: GPUDevice, ranges: readonly BufferRange[]): GPUBuffer[] {
  const label = 'fragops read';
  const usage = BUFFER_USAGE.MAP_READ | BUFFER_USAGE.COPY_DST;
  const encoder = device.createCommandEncoder({ label });
  const copies = ranges.map(({ buffer, offset, size }) => {
    const copy = watchAllocation(device, device.createBuffer({ label, size, usage }));
    encoder.copyBufferToBuffer(buffer, offset, copy, 0, size);
    return copy;
  });
  device.queue.submit([encoder.finish()]);
  return copies;
}

/**
 * Shows `visit` each range as it is after the work submitted so far. The words last only for that
 * call. Rejects with the cause if the device is lost, or an allocation has failed.
 */
export async function readRanges(
  device: GPUDevice,
  ranges: readonly BufferRange[],
  visit: (words: Uint32Array<ArrayBuffer>, index: number) => void,
): Promise<void> {
  const { result, error } = catchingErrors(device, () => {
    const copies = submitCopies(device, ranges);
    return { copies, mapped: Promise.allSettled(copies.map((it) => it.mapAsync(MAP_MODE_READ))) };
  });
  const { copies, mapped } = result;
  const read = async (): Promise<void> => {
    await checkAllocations([...ranges.map(({ buffer }) => buffer), ...copies]);
    const cause = await error;
    if (cause) throw new Error(`The device refused a read: ${cause.message}`, { cause });
    for (const mapping of await mapped) if (mapping.status === 'rejected') throw mapping.reason;
    copies.forEach((copy, index) => {
      visit(new Uint32Array(copy.getMappedRange()), index);
      copy.destroy();
    });
  };
  try {
    await unlessLost(device, read());
  } finally {
    for (const copy of copies) copy.destroy();
  }
}

export async function readRange(
  device: GPUDevice,
  range: BufferRange,
): Promise<Uint32Array<ArrayBuffer>> {
  const words = new Uint32Array(range.size / 4);
  await readRanges(device, [range], (mapped) => words.set(mapped));
  return words;
}
