import type { FragmentState } from 'fragops';
import type { Interval } from './interval.js';
import type { Vector4 } from './state.js';

/** What a vertex shader returns. Every number is an f32 or a u32. */
export interface ShadedVertex {
  position: Vector4;
  varyings: Record<string, readonly number[]>;
  pointSize?: number;
  viewportIndex?: number;
  layer?: number;
  primitiveShadingRate?: number;
  clipDistances?: readonly number[];
  cullDistances?: readonly number[];
}

export type Interpolation = 'perspective' | 'linear';
export type Sampling = 'center' | 'centroid' | 'sample';

/** What one invocation of a fragment shader can see. */
export interface FragmentInput {
  /** The whole part of `position.xy`. */
  pixel: { x: number; y: number };
  frontFacing: boolean;
  primitiveIndex: number;
  viewIndex: number;
  fragmentSize: readonly [number, number];
  invocationsPerPixel: number;
  sampleIndex: number;
  samplePosition: readonly [number, number];
  sampleMask: number;
  helperInvocation: boolean;
  fullyCovered(): boolean;
  pointCoord(): Interval[];
  position(): Interval[];
  flat(name: string): readonly number[];
  /** The name 'barycentric' gives the built-ins of that kind. */
  varying(name: string, interpolation: Interpolation, sampling: Sampling): Interval[];
  colorAttachmentRead(location: number, sample: number): Interval[];
  depthAttachmentRead(sample: number): Interval;
  stencilAttachmentRead(sample: number): number;
  /** This invocation's column and row in its quad. */
  placeInQuad: { x: number; y: number };
  /** The invocation in the given column and row of this one's quad. */
  lane(column: number, row: number): FragmentInput;
}

export interface ColorOutput {
  type: 'float' | 'integer';
  components: readonly Interval[];
  /** The output with `@blend_src(1)`. */
  secondSource?: readonly Interval[];
}

export interface FragmentOutput {
  /** By location. */
  colors: (ColorOutput | undefined)[];
  discarded?: boolean;
  depth?: Interval;
  stencilRef?: number;
  sampleMask?: number;
}

export type ExecutionModes = Omit<
  FragmentState,
  'module' | 'entryPoint' | 'constants' | 'targets' | 'logicOp'
>;

/** A fragment shader as a function, with the facts that a compiler would find in its source. */
export interface FragmentShader {
  modes: ExecutionModes;
  /** It uses `sample_index`, `sample_position` or a `sample` varying. */
  usesSampleInputs: boolean;
  /** It has a `frag_depth` or a `stencil_ref` output. */
  replacesDepthOrStencil: boolean;
  readsAttachments: boolean;
  main(input: FragmentInput): FragmentOutput;
}
