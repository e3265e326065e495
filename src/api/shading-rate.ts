import type { Attachment } from './resources.js';

/** In pixels: `[width, height]` or `{ width, height }`. */
export type Size = Iterable<number> | { width: number; height: number };

/** A single-sampled attachment, or a 2d texture with `TEXTURE_BINDING` usage. It may have layers. */
export type RateImage = Attachment | GPUTexture;

/** One invocation for this many pixels. */
export type CoarseShadingRate = '2x1' | '1x2' | '2x2' | '4x2' | '2x4' | '4x4';

/** Several invocations for a pixel, or one for several. `'no-invocations'` draws nothing there. */
export type ShadingRatePaletteEntry =
  'no-invocations' | `${16 | 8 | 4 | 2}-per-pixel` | '1x1' | CoarseShadingRate;

/**
 * How a coarse fragment's samples map to the bits of its mask: pixel after pixel, sample after
 * sample, or by a {@link CustomSampleOrder}. `'default'` is `'pixel-major'`.
 */
export type CoarseSampleOrderType = 'default' | 'custom' | 'pixel-major' | 'sample-major';

/** The order of a coverage mask's bits, for one rate at one sample count. */
export interface CustomSampleOrder {
  shadingRate: CoarseShadingRate;
  sampleCount: number;
  /** Entry j is the sample of bit j. Every sample of the fragment comes once. */
  sampleLocations: Iterable<{ pixelX: number; pixelY: number; sample: number }>;
}

/** Turns each texel of a rate image into a shading rate, as in `VK_NV_shading_rate_image`. */
export interface ShadingRateImageState {
  /**
   * One per viewport, of up to 16 entries, which a texel indexes. It may be absent when it is
   * dynamic.
   */
  palettes?: Iterable<Iterable<ShadingRatePaletteEntry>>;
  /** Default `'default'`. */
  sampleOrder?: Exclude<CoarseSampleOrderType, 'custom'> | Iterable<CustomSampleOrder>;
}

/**
 * Joins two shading rates, each axis by itself. `'keep'` takes the first, and `'replace'` the
 * second.
 */
export type CombinerOp = 'keep' | 'replace' | 'min' | 'max' | 'mul';

/** A shading rate for whole draws, as in `VK_KHR_fragment_shading_rate`. */
export interface FragmentShadingRate {
  /** The pixels that share an invocation: 1, 2 or 4 on each side. */
  size: Size;
  /**
   * Two. The first joins `size` with the primitive's rate, the second that with the attachment's.
   * Default `['keep', 'keep']`.
   */
  combinerOps?: Iterable<CombinerOp>;
}
