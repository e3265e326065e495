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

/** The components of each variable, by `@location`. Null where the shader has none. */
export type LocationValues = (number[] | null)[];

/** One run of the fragment shader. */
export interface TracedInvocation {
  /** The covered samples of the traced pixel that it ran for. */
  coverage: number;
  inputs: LocationValues;
  /** As the shader returned them, before any conversion. Empty if it discarded. */
  outputs: LocationValues;
  discarded: boolean;
  /** The output of `@blend_src(1)`. This and the built-in outputs are null if it gave none. */
  secondSource: number[] | null;
  fragDepth: number | null;
  sampleMask: number | null;
  stencilRef: number | null;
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
  /** Those of the first invocation. Both are empty if no shader ran. */
  inputs: LocationValues;
  outputs: LocationValues;
  /** One, or under sample shading several. None if no shader ran. */
  invocations: TracedInvocation[];
  /**
   * By sample, what the depth test compared with `before.depth`, in the attachment's precision. It is 0
   * for a sample that did not reach the test. Null if none did, or the test can neither fail nor write.
   */
  depth: Float32Array | null;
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
