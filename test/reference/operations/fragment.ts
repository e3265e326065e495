import type { FragmentOperation, Rectangle } from 'fragops';
import type { Framebuffer } from '../framebuffer/framebuffer.js';
import type { Primitive } from '../geometry/primitive.js';
import type { Interval } from '../interval.js';
import type { Precision } from '../precision.js';
import type { FinalRate } from '../rates/final-rate.js';
import type { RateImage } from '../rates/rate-image.js';
import { keepSamples, type Point } from '../samples.js';
import type { ColorOutput, FragmentInput, FragmentOutput, FragmentShader } from '../shader.js';
import type { DrawState } from '../state.js';

export interface SampleGroup {
  /** The mask of the samples that an invocation speaks for, covered or not. */
  ownSamples: number;
  /** The bit of the shader's input and output masks that stands for a sample. */
  maskBitOf(sample: number): number;
}

export interface Invocation extends SampleGroup {
  /** Those of its samples that take its depth and its stencil reference. */
  replacedSamples: number;
  output: FragmentOutput;
}

/** What one step left of a fragment. */
export interface Step extends Pick<Fragment, 'coverage' | 'pixels'> {
  step: 'rasterization' | FragmentOperation;
}

/**
 * One or more pixels of one primitive, on their way through the operations. Its area is made of
 * cells with N samples each: a cell for each pixel, or under a density map one for them all.
 */
export interface Fragment {
  area: Rectangle;
  rate: FinalRate;
  /** In row order. */
  cells: Rectangle[];
  /** By cell, the pixels that it may write. The area tests take some away. */
  pixels: Point[][];
  /** By coverage index. */
  locations: Point[];
  /** Sample i of cell c has the coverage index c * N + i. */
  coverage: number;
  history: Step[];
  /** Empty until the fragment is shaded. With no shader, one without outputs stands in. */
  invocations: Invocation[];
  /** Each run of the shader, with its covered samples. Those that discarded are among them. */
  runs: { coverage: number; input: FragmentInput; output: FragmentOutput }[];
  /** By coverage index, what the depth test compared, if it can fail or write. */
  depths: Interval[];
  /** By cell, what a smooth line multiplies the alpha of location 0 by. */
  lineFactors?: Interval[];
  /** Empty until coverage reduction. By coverage index, of which a cell then uses only M. */
  colorSamples: {
    /** The covered rasterization samples that belong to it. */
    coverage: number;
    colors: (ColorOutput | undefined)[];
  }[];
}

export interface DrawContext {
  state: DrawState;
  framebuffer: Framebuffer;
  shader?: FragmentShader;
  viewIndex: number;
  shadingRateImage?: RateImage;
  /** The active occlusion query. */
  query?: { samples: number };
  precision: Precision;
}

export interface PrimitiveContext extends DrawContext {
  primitive: Primitive;
  /** The primitive's fragments that have come as far as the current operation, in row order. */
  fragments: readonly Fragment[];
}

/** Returns the fragment's new coverage. */
export type Operation = (fragment: Fragment, context: PrimitiveContext) => number;

/** The attachment samples behind a coverage index. Tests read the first pixel, and write to all. */
export function sampleAt({ cells, pixels, locations }: Fragment, index: number) {
  const count = locations.length / cells.length;
  return { pixels: pixels[Math.floor(index / count)]!, sample: index % count };
}

/** Those of a mask's samples that still have a pixel. */
export const withPixels = (fragment: Fragment, mask: number): number =>
  keepSamples(mask, (index) => sampleAt(fragment, index).pixels.length > 0);

export function colorSampleCount({ framebuffer, state }: DrawContext): number {
  return framebuffer.colors.find(Boolean)?.image.shape.sampleCount ?? state.rasterizationSamples;
}

/** Whether shading comes after the tests and sample counting. */
export function hasEarlyTests(shader: FragmentShader | undefined): boolean {
  if (!shader) return false;
  const { earlyFragmentTests = false, earlyAndLateFragmentTests = false } = shader.modes;
  return earlyFragmentTests || (earlyAndLateFragmentTests && !shader.replacesDepthOrStencil);
}

/** The shader output that replaces a sample's depth and stencil reference, if any does. */
export function replacementFor(fragment: Fragment, index: number): FragmentOutput | undefined {
  return fragment.invocations.find(({ replacedSamples }) => replacedSamples & (1 << index))?.output;
}
