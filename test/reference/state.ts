import type { AdvancedBlendState, CoarseSampleOrderType, CombinerOp, CullMode } from 'fragops';
import type { CoverageModulationMode, CoverageReductionMode, CustomSampleOrder } from 'fragops';
import type { LogicOp, PrimitiveState, Rectangle, ShadingRatePaletteEntry } from 'fragops';

export type Extent = readonly [width: number, height: number];
export type Topology = NonNullable<PrimitiveState['topology']>;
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
  advancedBlend?: AdvancedBlendState;
  /** Red is bit 0 and alpha bit 3. Default: all. */
  writeMask?: number;
}

/** What a primitive's `viewport_index` chooses, beside its palette. */
export interface ViewportState {
  viewport: Viewport;
  scissor: Rectangle;
  exclusiveScissor: Rectangle | null;
}

export interface FragmentShadingRate {
  size: Extent;
  combinerOps: readonly [CombinerOp, CombinerOp];
}

export interface SampleLocations {
  gridSize: Extent;
  locations: readonly { x: number; y: number }[];
}

/** State that only a pipeline can give. */
export interface FixedState {
  rasterizationSamples: number;
  minSampleShading: number;
  topology: Topology;
  provokingVertex: 'first' | 'last';
  polygonMode: NonNullable<PrimitiveState['polygonMode']>;
  lineMode: NonNullable<PrimitiveState['lineMode']>;
  conservative: PrimitiveState['conservative'] | null;
  unclippedDepth: boolean;
  depthClamp: boolean;
  depthRangeUnrestricted: boolean;
  /** By location. A target that is not listed is written plainly. */
  targets: readonly (TargetState | null)[];
}

/** State that either a pipeline or a pass can give. Null turns an operation off. */
export interface SettableState extends ViewportState {
  /** From index 1 on. */
  otherViewports: readonly ViewportState[];
  cullMode: CullMode;
  frontFace: GPUFrontFace;
  depthBias: { constant: number; slope: number; clamp: number };
  lineWidth: number;
  lineStipple: { factor: number; pattern: number } | null;
  sampleLocations: SampleLocations | null;
  /** By viewport. Null turns the shading rate image off. */
  shadingRatePalettes: ShadingRatePaletteEntry[][] | null;
  coarseSampleOrder: Exclude<CoarseSampleOrderType, 'custom'> | readonly CustomSampleOrder[];
  fragmentShadingRate: FragmentShadingRate | null;
  blendConstant: Vector4;
  discardRectangles: { mode: 'inclusive' | 'exclusive'; rectangles: Rectangle[] } | null;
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
  logicOp: LogicOp | null;
  /** By location, in place of the targets' own. */
  colorWriteMasks: readonly number[] | null;
}

/** All the state of one draw. The reference does not care which part of it is dynamic. */
export type DrawState = FixedState & SettableState;
