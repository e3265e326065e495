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

/** `'inclusive'` keeps the samples inside any rectangle, and `'exclusive'` those inside none. */
export type DiscardRectangleMode = 'inclusive' | 'exclusive';

/**
 * How coverage reaches fewer colour samples. `'merge'` writes a colour sample if any of its
 * rasterization samples is covered. `'truncate'` writes colour sample i if sample i is covered, as
 * AMD's mixed samples do.
 */
export type CoverageReductionMode = 'merge' | 'truncate';

/** The components to scale by the covered share of a colour sample, before blending. */
export type CoverageModulationMode = 'none' | 'rgb' | 'alpha' | 'rgba';

/** The faces whose stencil state a command sets. */
export type StencilFace = 'front' | 'back' | 'front-and-back';

/** A shader's promise about the value it writes, relative to the one it replaces. */
export type ReplacementLayout = 'unchanged' | 'less' | 'greater';

/**
 * What two fragments must share to exclude each other from the interlocked section. The unordered
 * modes keep primitive order too.
 */
export type InterlockMode = `${'pixel' | 'sample' | 'shading-rate'}-${'ordered' | 'unordered'}`;

/**
 * State that a pass sets with one of the {@link DynamicStateCommands}: `'depthBounds'` with
 * `setDepthBounds`, and so on.
 */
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

/** `GPUProgrammableStage`, with a module of the rasterizer's. */
export interface ProgrammableStage {
  module: ShaderModule;
  /** Default: the module's only entry point for this stage. */
  entryPoint?: string;
  /** Values for `override` declarations. */
  constants?: Record<string, number>;
}

/** As `GPUVertexState`. */
export interface VertexState extends ProgrammableStage {
  buffers?: Iterable<GPUVertexBufferLayout | null | undefined>;
}

/** `GPUFragmentState`, with logic operations and Vulkan's execution modes. */
export interface FragmentState extends ProgrammableStage {
  /** One for each colour attachment of the pass, by location. */
  targets: Iterable<ColorTargetState | null | undefined>;
  /**
   * Combines the shader's colour with the stored one bit by bit, and turns blending off. Float and
   * sRGB targets then get the plain source.
   */
  logicOp?: LogicOp;
  /** Runs the tests and sample counting before the shader. */
  earlyFragmentTests?: boolean;
  /** As `earlyFragmentTests`, unless the shader replaces depth or the stencil reference. */
  earlyAndLateFragmentTests?: boolean;
  /** The input `sample_mask` shows coverage after the depth test. Needs `earlyFragmentTests`. */
  postDepthCoverage?: boolean;
  /** The output `sample_mask` replaces coverage instead of narrowing it. */
  overrideCoverage?: boolean;
  /**
   * `@builtin(position)` stays at the fragment's centre when the shader runs for each sample, as in
   * WebGPU. Default false, which is Vulkan's rule. The drop-in's default is true.
   */
  positionAtCenter?: boolean;
  /** A promise about `frag_depth`, which lets the depth test reject samples before shading. */
  depthLayout?: ReplacementLayout;
  /** The same for `stencil_ref` and the stencil test. */
  stencilRefLayout?: { front?: ReplacementLayout; back?: ReplacementLayout };
  /** Needed by a shader that calls `beginInvocationInterlock`. */
  interlock?: InterlockMode;
}

/** WebGPU's topologies, and fans. */
export type PrimitiveTopology = GPUPrimitiveTopology | 'triangle-fan';

/** `'front-and-back'` removes every triangle, and keeps points and lines. */
export type CullMode = GPUCullMode | 'front-and-back';

/** Draws a triangle as its area, its edges or its vertices. */
export type PolygonMode = 'fill' | 'line' | 'point';

/**
 * - `'rectangular'`: a rectangle, tested at each sample.
 * - `'bresenham'`: whole pixels, by the diamond-exit rule.
 * - `'rectangular-smooth'`: whole pixels, with the alpha of location 0 scaled by the share of the
 *   pixel in the rectangle.
 *
 * The last two exclude alpha to coverage, alpha to one and sample shading.
 */
export type LineMode = 'rectangular' | 'bresenham' | 'rectangular-smooth';

/** A dash pattern for lines. */
export interface LineStipple {
  /** The pixels that each bit lasts for, 1 to 256. */
  factor: number;
  /** 16 bits, from the lowest. A 1 draws. */
  pattern: number;
}

/** Covers all of a pixel's samples or none. */
export interface ConservativeState {
  /** Takes each pixel that the primitive touches, or only those wholly inside it. */
  mode: 'overestimate' | 'underestimate';
  /** In pixels. It widens overestimation only. Default 0. */
  extraSize?: number;
}

/** `GPUPrimitiveState`, with Vulkan's rasterization state. */
export interface PrimitiveState extends Omit<GPUPrimitiveState, 'topology' | 'cullMode'> {
  /** Default `'triangle-list'`. */
  topology?: PrimitiveTopology;
  /** Default `'none'`. */
  cullMode?: CullMode;
  /**
   * Clamps depth to the viewport's range. Default true. Only `unclippedDepth` turns clipping off.
   */
  depthClamp?: boolean;
  /** Default `'fill'`. */
  polygonMode?: PolygonMode;
  /** In pixels, clamped to `properties.lineWidthRange`. Default 1. */
  lineWidth?: number;
  /** Default `'rectangular'`. */
  lineMode?: LineMode;
  /** Default: solid lines. */
  lineStipple?: LineStipple;
  /** Default: each sample is tested. */
  conservative?: ConservativeState;
  /** The vertex that gives flat values. Default `'first'`. */
  provokingVertex?: 'first' | 'last';
}

/** A pattern of sample positions, which repeats over the framebuffer. */
export interface SampleLocations {
  /** The pixels after which the pattern repeats: 1, 2, 4 or 8 on each side. */
  gridSize: Size;
  /**
   * Each is `[x, y]` or `{ x, y }`, 0 to 1 from a pixel's top left corner. In the order of grid
   * row, grid column and sample.
   */
  locations: Iterable<Iterable<number> | { x: number; y: number }>;
}

/** `GPUStencilFaceState`, with masks and a reference for each face. */
export interface StencilFaceState extends GPUStencilFaceState {
  /** Default `stencilReadMask`. */
  compareMask?: number;
  /** Default `stencilWriteMask`. */
  writeMask?: number;
  /** Default: the pass's reference. */
  reference?: number;
}

/** `GPUDepthStencilState`, with the depth bounds test. */
export interface DepthStencilState extends GPUDepthStencilState {
  stencilFront?: StencilFaceState;
  stencilBack?: StencilFaceState;
  /** Removes the samples whose stored depth lies outside this range. */
  depthBounds?: { min: number; max: number };
  /** Lets float depth, depth bounds and the viewport's range leave 0 to 1. */
  depthRangeUnrestricted?: boolean;
}

/** `GPUMultisampleState`, with five sample counts and mixed samples. */
export interface MultisampleState extends GPUMultisampleState {
  /** The samples that have coverage, depth and stencil: 1, 2, 4, 8 or 16. Default 1. */
  count?: number;
  /** Samples of each colour attachment, at most `count`. Default `count`. */
  colorSampleCount?: number;
  /**
   * The share of a pixel's samples that get an invocation of their own, 0 to 1. Default 0. With
   * fewer colour samples it needs `coverageReduction: 'truncate'`.
   */
  minSampleShading?: number;
  /** Replaces the alpha of location 0 by 1, after alpha to coverage. */
  alphaToOneEnabled?: boolean;
  /** Default: Vulkan's standard locations. */
  sampleLocations?: SampleLocations;
}

/** Keeps or removes the samples in a set of rectangles, for all viewports. */
export interface DiscardRectangleState {
  mode: DiscardRectangleMode;
  /** Up to `limits.maxDiscardRectangles`. An empty list turns the test off. */
  rectangles: Iterable<Rectangle>;
}

/** Makes up for a colour sample that is only partly covered. */
export interface CoverageModulationState {
  mode: CoverageModulationMode;
  /**
   * The factor for 1, 2 and up to `count / colorSampleCount` covered samples. Default: their share.
   */
  table?: Iterable<number>;
}

/**
 * `GPURenderPipelineDescriptor`, with the state that Vulkan adds. An operation whose member is
 * absent is off.
 */
export interface RenderPipelineDescriptor {
  label?: string;
  layout: PipelineLayout | 'auto';
  vertex: VertexState;
  /** Without it, colour attachments keep their contents. */
  fragment?: FragmentState;
  primitive?: PrimitiveState;
  depthStencil?: DepthStencilState;
  multisample?: MultisampleState;
  discardRectangles?: DiscardRectangleState;
  /** 1 to 16. A primitive chooses its viewport with `viewport_index`. Default 1. */
  viewportCount?: number;
  /**
   * Each keeps the samples inside it. One per viewport. Null leaves that viewport to the pass's
   * scissor.
   */
  scissors?: Iterable<Rectangle | null>;
  /**
   * Each removes the samples inside it. One per viewport. Null turns the test off for that
   * viewport.
   */
  exclusiveScissors?: Iterable<Rectangle | null>;
  /** With `earlyFragmentTests`, keeps one fragment per primitive in each 8x8 block. */
  representativeFragmentTest?: boolean;
  /**
   * Writes the coverage mask in place of the colour at this location. Its format is r8, r16 or r32,
   * uint or sint.
   */
  coverageToColor?: { location: number };
  /** Default `'merge'`. */
  coverageReduction?: CoverageReductionMode;
  coverageModulation?: CoverageModulationState;
  /**
   * Takes shading rates from the image that `bindShadingRateImage` gives. It excludes every other
   * source of rates.
   */
  shadingRateImage?: ShadingRateImageState;
  /** The pipeline's shading rate, and how it joins the primitive's and the pass's. */
  fragmentShadingRate?: FragmentShadingRate;
  /**
   * The states that the pass sets. A listed state ignores the descriptor's value, and must be set
   * before a draw that uses it: `'depthBounds'` only while that test is on, and so on.
   */
  dynamicState?: Iterable<DynamicStateName>;
}

/** A pipeline with colour targets and no fragment shader. Only `coverageToColor` writes to a target. */
export interface ShaderlessPipelineDescriptor extends Omit<RenderPipelineDescriptor, 'fragment'> {
  /** The targets alone. */
  fragment: Pick<FragmentState, 'targets' | 'logicOp'> & { module?: undefined };
}
