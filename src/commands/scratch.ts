import {
  BINDING_ALIGNMENT,
  createStorageBuffer,
  maxBindingBytes,
  subRange,
  wholeBuffer,
  type BufferRange,
} from '../gpu/buffers.js';
import { BUFFER_USAGE } from '../gpu/flags.js';
import { watchAllocation } from '../gpu/allocations.js';
import { objectId } from '../gpu/object-id.js';
import { memberOffset, RECORD_WORDS } from '../templates/records.js';

export const MAX_COUNTERS = RECORD_WORDS.Header - memberOffset('Header', 'counters');
/** The arguments of an indirect dispatch, padded to a vec4u. */
const DISPATCH_SIZE_BYTES = 16;
/** For the dispatch sizes, and the stand-in for an input. */
const FIXED_BYTES = 2 ** 13;
const MAX_PARAMETER_BYTES = 2 ** 21;

/**
 * A share of the scratch budget, as a small buffer and a large one, each made on first use. A
 * recording that is not yet submitted may use either, so neither is ever replaced, and the two
 * together stay within the share.
 */
export class ScratchBuffer {
  readonly smallBytes: number;
  readonly maxBytes: number;
  readonly #create: (size: number) => GPUBuffer;
  #small: GPUBuffer | undefined;
  #large: GPUBuffer | undefined;

  constructor(device: GPUDevice, label: string, shareBytes: number) {
    const aligned = (bytes: number): number =>
      Math.min(Math.floor(bytes / BINDING_ALIGNMENT) * BINDING_ALIGNMENT, maxBindingBytes(device));
    this.smallBytes = aligned(shareBytes / 16);
    this.maxBytes = aligned(shareBytes - this.smallBytes);
    this.#create = (size) => createStorageBuffer(device, `fragops ${label}`, size);
  }

  /** Those that have been made. */
  get buffers(): GPUBuffer[] {
    return [this.#small, this.#large].filter((it) => it !== undefined);
  }

  range(offset: number, size: number): BufferRange<ScratchBuffer> {
    return { buffer: this, offset, size };
  }

  /** `bytes` is at most `maxBytes`. */
  withAtLeast(bytes: number): GPUBuffer {
    if (bytes > this.smallBytes) this.#large ??= this.#create(this.maxBytes);
    return this.#large ?? (this.#small ??= this.#create(this.smallBytes));
  }
}

/** A rasterizer's working memory. Only the status outlives a pass. */
export class Scratch {
  /** Holds a batch. See shaders/common/scratch.wgsl. */
  readonly main: ScratchBuffer;
  /** Holds the attachments that a kernel cannot bind, the patterns of clears, and rows of texels. */
  readonly working: ScratchBuffer;
  readonly dispatchSizes: BufferRange;
  /** Stands in for the indices of draws that have none, and for a count that is not given. */
  readonly noInput: BufferRange;
  readonly parameterBytes: number;
  readonly #device: GPUDevice;
  #parameters: GPUBuffer | undefined;

  constructor(device: GPUDevice, scratchBytes: number) {
    this.#device = device;
    const share = BINDING_ALIGNMENT * Math.floor(scratchBytes / 64 / BINDING_ALIGNMENT);
    this.parameterBytes = Math.min(share, MAX_PARAMETER_BYTES);
    const bytes = scratchBytes - FIXED_BYTES - this.parameterBytes;
    this.main = new ScratchBuffer(device, 'scratch', (13 * bytes) / 16);
    this.working = new ScratchBuffer(device, 'working buffer', (3 * bytes) / 16);
    const create = (label: string, size: number, usage?: number): BufferRange =>
      wholeBuffer(createStorageBuffer(device, `fragops ${label}`, size, usage));
    const sizesBytes = MAX_COUNTERS * DISPATCH_SIZE_BYTES;
    this.dispatchSizes = create('dispatch sizes', sizesBytes, BUFFER_USAGE.INDIRECT);
    this.noInput = create('no input', 4);
    // A bind group is kept with the buffer of it that has the latest id, which must not be one of these.
    for (const { buffer } of [this.dispatchSizes, this.noInput]) objectId(buffer);
  }

  /** The words of `main` that addresses count. */
  get maxWords(): number {
    return this.main.maxBytes / 4 - RECORD_WORDS.Header;
  }

  /** A pass copies its parameters here, so that its bind groups can serve later frames. */
  get parameters(): GPUBuffer {
    const usage = BUFFER_USAGE.UNIFORM | BUFFER_USAGE.COPY_DST;
    const descriptor = { label: 'fragops kept parameters', size: this.parameterBytes, usage };
    return (this.#parameters ??= watchAllocation(
      this.#device,
      this.#device.createBuffer(descriptor),
    ));
  }

  /** A negative address lies in the header. */
  words(address: number, count: number): BufferRange<ScratchBuffer> {
    return this.main.range(4 * (RECORD_WORDS.Header + address), 4 * count);
  }

  sizeOf(counter: number): BufferRange {
    return subRange(this.dispatchSizes, counter * DISPATCH_SIZE_BYTES, DISPATCH_SIZE_BYTES);
  }

  /** Each buffer of `main` has a status word of its own. */
  statusWords(): BufferRange[] {
    this.main.withAtLeast(0);
    const offset = 4 * memberOffset('Header', 'status');
    return this.main.buffers.map((buffer) => ({ buffer, offset, size: 4 }));
  }

  destroy(): void {
    const fixed = [this.dispatchSizes.buffer, this.noInput.buffer, this.#parameters];
    for (const buffer of [...this.main.buffers, ...this.working.buffers, ...fixed])
      buffer?.destroy();
  }
}
