import type { SampleArray } from './resources.js';

/** The 14 operations of Vulkan's Fragment Operations chapter. */
export type FragmentOperation =
  | 'discard-rectangles-test'
  | 'scissor-test'
  | 'exclusive-scissor-test'
  | 'sample-mask-test'
  | 'fragment-shading'
  | 'multisample-coverage'
  | 'depth-bounds-test'
  | 'stencil-test'
  | 'depth-test'
  | 'representative-fragment-test'
  | 'sample-counting'
  | 'coverage-to-color'
  | 'coverage-reduction'
  | 'coverage-modulation';

/** The samples of one pixel, each as `Attachment.read` gives it. Null where there is no attachment. */
export interface PixelContents {
  /** By location. */
  colors: (SampleArray | null)[];
  depth: Float32Array | null;
  stencil: Uint8Array | null;
}

/** One step of a {@link TracedFragment}. */
export interface TracedOperation {
  operation: FragmentOperation;
  /** The mask that it left. From coverage reduction on, it has a bit per colour sample. */
  coverage: number;
}

/** What one primitive did at the traced pixel. */
export interface TracedFragment {
  /** Counts the pass's draw calls from 0. */
  draw: number;
  /** The `instance_index`. */
  instance: number;
  /** Counts from 0 in each instance. */
  primitive: number;
  frontFacing: boolean;
  /** In pixels. The masks of a larger fragment show only the traced pixel's samples. */
  fragmentSize: [width: number, height: number];
  /** The coverage mask that rasterization gave. */
  coverage: number;
  /** In the order they ran, disabled ones included. The list ends at an empty mask. */
  operations: TracedOperation[];
  /** The operation that emptied the mask, or null if the fragment survived. */
  removedBy: FragmentOperation | null;
  before: PixelContents;
  after: PixelContents;
}

/** Every fragment that reached a pixel, as the kernel that drew it recorded them. */
export interface PixelTrace {
  /** In rasterization order. */
  fragments: TracedFragment[];
  /**
   * True if more fragments reached the pixel than `limits.maxTraceFragments`, or than a small
   * `scratchBytes` has room for.
   */
  truncated: boolean;
}
