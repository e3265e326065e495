import type { Attachment } from './resources.js';

/** In pixels: `[width, height]` or `{ width, height }`. */
export type Size = Iterable<number> | { width: number; height: number };

/** A single-sampled attachment, or a 2d texture with `TEXTURE_BINDING` usage. It may have layers. */
export type RateImage = Attachment | GPUTexture;

/** One invocation for this many pixels. */
export type CoarseShadingRate = '2x1' | '1x2' | '2x2' | '4x2' | '2x4' | '4x4';

export type ShadingRatePaletteEntry =
  'no-invocations' | `${16 | 8 | 4 | 2}-per-pixel` | '1x1' | CoarseShadingRate;

export type CoarseSampleOrderType = 'default' | 'custom' | 'pixel-major' | 'sample-major';

/** The order of a coverage mask's bits, for one rate at one sample count. */
export interface CustomSampleOrder {
  shadingRate: CoarseShadingRate;
  sampleCount: number;
  /** Entry j is the sample of bit j. Every sample of the fragment comes once. */
  sampleLocations: Iterable<{ pixelX: number; pixelY: number; sample: number }>;
}

export interface ShadingRateImageState {
  /** One per viewport, of up to 16 entries. It may be absent when it is dynamic. */
  palettes?: Iterable<Iterable<ShadingRatePaletteEntry>>;
  /** 'default' is 'pixel-major'. */
  sampleOrder?: Exclude<CoarseSampleOrderType, 'custom'> | Iterable<CustomSampleOrder>;
}

export type CombinerOp = 'keep' | 'replace' | 'min' | 'max' | 'mul';

export interface FragmentShadingRate {
  /** 1, 2 or 4 on each side. */
  size: Size;
  /** The first joins `size` with the primitive's rate, the second that with the attachment's. */
  combinerOps?: Iterable<CombinerOp>;
}
