import type { ColorTargetState, LogicOp } from './blending.js';
import type { PipelineLayout, ShaderModule } from './resources.js';
import type { FragmentShadingRate, ShadingRateImageState, Size } from './shading-rate.js';

/** A rectangle in pixels, from the top left corner. */
export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type DiscardRectangleMode = 'inclusive' | 'exclusive';
export type CoverageReductionMode = 'merge' | 'truncate';
export type CoverageModulationMode = 'none' | 'rgb' | 'alpha' | 'rgba';
export type StencilFace = 'front' | 'back' | 'front-and-back';

/** A shader's promise about the value it writes, relative to the one it replaces. */
export type ReplacementLayout = 'unchanged' | 'less' | 'greater';

export type InterlockMode = `${'pixel' | 'sample' | 'shading-rate'}-${'ordered' | 'unordered'}`;

/** State that a pass sets: `'depthBounds'` with `pass.setDepthBounds`, and so on. */
export type DynamicStateName =
  | 'viewport'
  | 'scissor'
  | 'blendConstants'
  | 'discardRectangle'
  | 'discardRectangleEnable'
  | 'discardRectangleMode'
  | 'exclusiveScissor'
  | 'exclusiveScissorEnable'
  | 'sampleMask'
  | 'alphaToCoverageEnable'
  | 'alphaToOneEnable'
  | 'depthBoundsTestEnable'
  | 'depthBounds'
  | 'stencilTestEnable'
  | 'stencilOp'
  | 'stencilCompareMask'
  | 'stencilWriteMask'
  | 'stencilReference'
  | 'depthTestEnable'
  | 'depthCompareOp'
  | 'depthWriteEnable'
  | 'representativeFragmentTestEnable'
  | 'coverageToColorEnable'
  | 'coverageToColorLocation'
  | 'coverageReductionMode'
  | 'coverageModulationMode'
  | 'coverageModulationTableEnable'
  | 'coverageModulationTable'
  | 'shadingRateImageEnable'
  | 'viewportShadingRatePalette'
  | 'coarseSampleOrder'
  | 'fragmentShadingRate'
  | 'sampleLocationsEnable'
  | 'sampleLocations'
  | 'lineWidth'
  | 'lineStippleEnable'
  | 'lineStipple'
  | 'cullMode'
  | 'frontFace'
  | 'depthBiasEnable'
  | 'depthBias'
  | 'logicOpEnable'
  | 'logicOp'
  | 'colorWriteEnable'
  | 'colorWriteMask';

export interface ProgrammableStage {
  module: ShaderModule;
  entryPoint?: string;
  constants?: Record<string, number>;
}

export interface VertexState extends ProgrammableStage {
  buffers?: Iterable<GPUVertexBufferLayout | null | undefined>;
}

export interface FragmentState extends ProgrammableStage {
  targets: Iterable<ColorTargetState | null | undefined>;
  /** Turns blending off. Float and sRGB targets then get the plain source. */
  logicOp?: LogicOp;
  /** Runs the tests and sample counting before the shader. */
  earlyFragmentTests?: boolean;
  /** As `earlyFragmentTests`, unless the shader replaces depth or the stencil reference. */
  earlyAndLateFragmentTests?: boolean;
  /** The input `sample_mask` shows coverage after the depth test. Needs `earlyFragmentTests`. */
  postDepthCoverage?: boolean;
  /** The output `sample_mask` replaces coverage instead of narrowing it. */
  overrideCoverage?: boolean;
  depthLayout?: ReplacementLayout;
  stencilRefLayout?: { front?: ReplacementLayout; back?: ReplacementLayout };
  interlock?: InterlockMode;
}

export type CullMode = GPUCullMode | 'front-and-back';

export interface PrimitiveState extends Omit<GPUPrimitiveState, 'topology' | 'cullMode'> {
  topology?: GPUPrimitiveTopology | 'triangle-fan';
  cullMode?: CullMode;
  /** Clamps depth to the viewport's range. Default true. */
  depthClamp?: boolean;
  polygonMode?: 'fill' | 'line' | 'point';
  /** In pixels. Default 1. */
  lineWidth?: number;
  /** Default 'rectangular'. */
  lineMode?: 'rectangular' | 'bresenham' | 'rectangular-smooth';
  /** Each of the pattern's 16 bits, from the lowest, lasts for `factor` pixels. */
  lineStipple?: { factor: number; pattern: number };
  /** `extraSize` is in pixels, and widens overestimation only. */
  conservative?: { mode: 'overestimate' | 'underestimate'; extraSize?: number };
  /** The vertex that gives flat values. Default 'first'. */
  provokingVertex?: 'first' | 'last';
}

export interface SampleLocations {
  /** The pixels after which the pattern repeats: 1, 2, 4 or 8 on each side. */
  gridSize: Size;
  /** From a pixel's top left corner, 0 to 1. In the order of grid row, grid column and sample. */
  locations: Iterable<Iterable<number> | { x: number; y: number }>;
}

export interface StencilFaceState extends GPUStencilFaceState {
  /** Default `stencilReadMask`. */
  compareMask?: number;
  /** Default `stencilWriteMask`. */
  writeMask?: number;
  /** Default: the pass's reference. */
  reference?: number;
}

export interface DepthStencilState extends GPUDepthStencilState {
  stencilFront?: StencilFaceState;
  stencilBack?: StencilFaceState;
  /** Removes the samples whose stored depth lies outside this range. */
  depthBounds?: { min: number; max: number };
  /** Lets float depth, depth bounds and the viewport's range leave 0 to 1. */
  depthRangeUnrestricted?: boolean;
}

export interface MultisampleState extends GPUMultisampleState {
  /** Rasterization samples: 1, 2, 4, 8 or 16. */
  count?: number;
  /** Samples of each colour attachment, at most `count`. Default `count`. */
  colorSampleCount?: number;
  /** The share of a pixel's samples that get an invocation of their own, 0 to 1. */
  minSampleShading?: number;
  alphaToOneEnabled?: boolean;
  sampleLocations?: SampleLocations;
}

/** `GPURenderPipelineDescriptor`, with the state that Vulkan adds. */
export interface RenderPipelineDescriptor {
  label?: string;
  layout: PipelineLayout | 'auto';
  vertex: VertexState;
  fragment?: FragmentState;
  primitive?: PrimitiveState;
  depthStencil?: DepthStencilState;
  multisample?: MultisampleState;
  discardRectangles?: { mode: DiscardRectangleMode; rectangles: Iterable<Rectangle> };
  viewportCount?: number;
  /** One per viewport. Null leaves that viewport to the pass's scissor. */
  scissors?: Iterable<Rectangle | null>;
  /** One per viewport. Null turns the test off for that viewport. */
  exclusiveScissors?: Iterable<Rectangle | null>;
  /** With early tests, keeps one fragment per primitive in each 8x8 block. */
  representativeFragmentTest?: boolean;
  coverageToColor?: { location: number };
  coverageReduction?: CoverageReductionMode;
  coverageModulation?: { mode: CoverageModulationMode; table?: Iterable<number> };
  shadingRateImage?: ShadingRateImageState;
  fragmentShadingRate?: FragmentShadingRate;
  dynamicState?: Iterable<DynamicStateName>;
}
