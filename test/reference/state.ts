import type { CoverageModulationMode, CoverageReductionMode, Rectangle } from 'fragops';

export type Vector4 = readonly [number, number, number, number];

export interface Viewport extends Rectangle {
  minDepth: number;
  maxDepth: number;
}

export interface StencilFaceState {
  compare: GPUCompareFunction;
  failOp: GPUStencilOperation;
  depthFailOp: GPUStencilOperation;
  passOp: GPUStencilOperation;
  compareMask: number;
  writeMask: number;
  reference: number;
}

export interface TargetState {
  blend?: { color: Required<GPUBlendComponent>; alpha: Required<GPUBlendComponent> };
  /** Red is bit 0 and alpha bit 3. Default: all. */
  writeMask?: number;
}

/** State that only a pipeline can give. */
export interface FixedState {
  rasterizationSamples: number;
  minSampleShading: number;
  cullMode: GPUCullMode;
  frontFace: GPUFrontFace;
  depthBias: { constant: number; slope: number; clamp: number };
  depthClamp: boolean;
  depthRangeUnrestricted: boolean;
  /** By location. A target that is not listed is written plainly. */
  targets: readonly (TargetState | null)[];
}

/** State that either a pipeline or a pass can give. Null turns an operation off. */
export interface SettableState {
  viewport: Viewport;
  blendConstant: Vector4;
  discardRectangles: { mode: 'inclusive' | 'exclusive'; rectangles: Rectangle[] } | null;
  scissor: Rectangle;
  exclusiveScissor: Rectangle | null;
  sampleMask: number;
  alphaToCoverage: boolean;
  alphaToOne: boolean;
  depthBounds: { min: number; max: number } | null;
  stencilTest: { front: StencilFaceState; back: StencilFaceState } | null;
  depthTest: { compare: GPUCompareFunction; write: boolean } | null;
  representativeFragmentTest: boolean;
  coverageToColor: { location: number } | null;
  coverageReduction: CoverageReductionMode;
  coverageModulation: { mode: CoverageModulationMode; table?: number[] };
}

/** All the state of one draw. The reference does not care which part of it is dynamic. */
export type DrawState = FixedState & SettableState;
