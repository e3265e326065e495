import type { BufferRange } from '../gpu/buffers.js';
import type { KernelCache } from '../gpu/kernel.js';
import type { Recording } from '../gpu/recording.js';
import type { Framebuffer } from '../pass/framebuffer.js';
import type { Regions } from './regions.js';
import type { Scratch } from './scratch.js';
import type { Settings } from './tuning.js';

/** What every step of encoding one pass needs. */
export interface PassContext {
  readonly recording: Recording;
  readonly kernels: KernelCache;
  readonly scratch: Scratch;
  readonly settings: Settings;
  readonly framebuffer: Framebuffer;
  readonly regions: Regions;
}

/** The buffers that the pass's batches use. */
export interface BatchBuffers {
  readonly geometry: BufferRange;
  readonly bins: BufferRange;
}
