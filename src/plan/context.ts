import type { Scratch } from '../commands/scratch.js';
import type { KernelCache } from '../gpu/kernel.js';
import type { Settings } from '../kernels/tuning.js';
import type { Framebuffer } from '../pass/framebuffer.js';
import type { TileSpan } from '../resources/tiled-storage.js';

/** What planning knows of a rasterizer. It only names the scratch and the kernels, and makes neither. */
export interface Engine {
  readonly kernels: KernelCache;
  readonly scratch: Scratch;
  readonly settings: Settings;
  /** The largest storage binding. */
  readonly bindingBytes: number;
  /** An indirect draw is always drawn up to the first, and never beyond the second. */
  readonly indirectPrimitives: { readonly guaranteed: number; readonly most: number };
}

/** A **region** is consecutive tiles, which are drawn together. */
export interface Regions {
  /** The size of the largest. */
  readonly tiles: number;
  readonly spans: readonly TileSpan[];
}

/** The words of the scratch that last for a whole pass. */
export interface PassWords {
  readonly start: number;
  /** A word for each tile, which a fine kernel sets, or 0 for none. */
  readonly touchedTiles: number;
  /** The marks of deferred shading, which each shade run returns to zero. */
  readonly pending: number;
  /** The words up to here start as zeros. */
  readonly trace: number;
  /** The first that a batch may use for what its kernels write. */
  readonly end: number;
}

export interface PassContext extends Engine {
  readonly framebuffer: Framebuffer;
  readonly regions: Regions;
  readonly passWords: PassWords;
}
