import type { TracedFragment } from 'fragops';
import type { Framebuffer } from '../framebuffer/framebuffer.js';
import type { Primitive } from '../geometry/primitive.js';
import type { Precision } from '../precision.js';
import type { Point } from '../samples.js';
import type { ColorOutput, FragmentOutput, FragmentShader } from '../shader.js';
import type { DrawState } from '../state.js';

export interface Invocation {
  /** The mask of the samples that it speaks for, covered or not. */
  ownSamples: number;
  /** Those of them that take its depth and its stencil reference. */
  replacedSamples: number;
  output: FragmentOutput;
}

/** One pixel of one primitive, on its way through the operations. */
export interface Fragment {
  pixel: Point;
  /** The coverage that rasterization gave. */
  rasterized: number;
  coverage: number;
  /** The operations so far, each with the coverage that it left. */
  operations: TracedFragment['operations'];
  /** Empty until the fragment is shaded. */
  invocations: Invocation[];
  /** Empty until coverage reduction. By colour sample. */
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
export function replacementFor(fragment: Fragment, sample: number): FragmentOutput | undefined {
  return fragment.invocations.find(({ replacedSamples }) => replacedSamples & (1 << sample))
    ?.output;
}
