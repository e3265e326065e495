import {
  BINDING_ALIGNMENT,
  createStorageBuffer,
  maxBindingBytes,
  wholeBuffer,
  type BufferRange,
} from '../gpu/buffers.js';
import { BUFFER_USAGE } from '../gpu/flags.js';
import { MAX_WORK_LISTS } from '../limits.js';

/** The arguments of an indirect dispatch, padded to a vec4u. */
export const DISPATCH_SIZE_BYTES = 16;
/** For the status and the dispatch sizes. */
const FIXED_BYTES = 2 ** 13;
/** The default budget marks the tiles of 4096x4096 pixels. */
const MAX_MARKED_TILES = 2 ** 18;
const BYTES_PER_MARKED_TILE = 512;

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

  get maxWords(): number {
    return this.maxBytes / 4;
  }

  /** `bytes` is at most `maxBytes`. */
  withAtLeast(bytes: number): BufferRange {
    if (bytes > this.smallBytes) this.#large ??= this.#create(this.maxBytes);
    return wholeBuffer(this.#large ?? (this.#small ??= this.#create(this.smallBytes)));
  }

  destroy(): void {
    this.#small?.destroy();
    this.#large?.destroy();
  }
}

/** A rasterizer's working memory. Only the status outlives a pass. */
export class Scratch {
  readonly bins: ScratchBuffer;
  readonly geometry: ScratchBuffer;
  /** Holds the attachments that a kernel cannot bind, the patterns of clears, and rows of texels. */
  readonly working: ScratchBuffer;
  readonly dispatchSizes: BufferRange;
  /** A word for each tile of a pass, which the sweep sets if a primitive was binned there. */
  readonly touchedTiles: BufferRange;
  readonly status: BufferRange;
  /** Stands in for the indices of draws that have none. */
  readonly noIndices: BufferRange;

  constructor(device: GPUDevice, scratchBytes: number) {
    const touchedBytes =
      4 *
      Math.min(
        MAX_MARKED_TILES,
        Math.ceil(scratchBytes / BYTES_PER_MARKED_TILE),
        maxBindingBytes(device) / 4,
      );
    const bytes = scratchBytes - FIXED_BYTES - touchedBytes;
    this.bins = new ScratchBuffer(device, 'bins', (3 * bytes) / 8);
    this.geometry = new ScratchBuffer(device, 'geometry', (3 * bytes) / 8);
    this.working = new ScratchBuffer(device, 'working buffer', bytes / 4);
    const create = (label: string, size: number, usage?: number): BufferRange =>
      wholeBuffer(createStorageBuffer(device, `fragops ${label}`, size, usage));
    const sizesBytes = (MAX_WORK_LISTS + 1) * DISPATCH_SIZE_BYTES;
    this.dispatchSizes = create('dispatch sizes', sizesBytes, BUFFER_USAGE.INDIRECT);
    this.touchedTiles = create('touched tiles', touchedBytes);
    this.status = create('status', 4);
    this.noIndices = create('no indices', 4);
  }

  destroy(): void {
    for (const share of [this.bins, this.geometry, this.working]) share.destroy();
    for (const { buffer } of [this.dispatchSizes, this.touchedTiles, this.status, this.noIndices])
      buffer.destroy();
  }
}
