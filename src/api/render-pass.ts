import type { LogicOp } from './blending.js';
import type {
  CoverageModulationMode,
  CoverageReductionMode,
  CullMode,
  DiscardRectangleMode,
  Rectangle,
  SampleLocations,
  StencilFace,
} from './pipeline-descriptor.js';
import type { Attachment, BindGroup, QuerySet, RenderPipeline } from './resources.js';
import type {
  CoarseSampleOrderType,
  CombinerOp,
  CustomSampleOrder,
  RateImage,
  ShadingRatePaletteEntry,
  Size,
} from './shading-rate.js';
import type { PixelTrace } from './trace.js';

/** How a pixel's samples become one value. */
export type ResolveMode = 'sample-zero' | 'average' | 'min' | 'max';

/** A clockwise turn. */
export type PassTransform = 'identity' | 'rotate-90' | 'rotate-180' | 'rotate-270';

/** As `GPURenderPassColorAttachment`. As there, `storeOp: 'discard'` leaves zeros. */
export interface ColorAttachment {
  view: Attachment;
  /**
   * A single-sampled attachment, or a texture with `RENDER_ATTACHMENT` usage. `view` may have any
   * sample count, 1 included. A canvas may order its channels either way. On a CPU adapter, a
   * texture that also has `COPY_DST` usage is faster.
   */
  resolveTarget?: Attachment | GPUTexture;
  /** Default `'average'`, or `'sample-zero'` for integers, which have no average. */
  resolveMode?: ResolveMode;
  clearValue?: GPUColor;
  loadOp: GPULoadOp;
  storeOp: GPUStoreOp;
}

/** `GPURenderPassDepthStencilAttachment`, with a resolve. */
export interface DepthStencilAttachment extends Omit<GPURenderPassDepthStencilAttachment, 'view'> {
  view: Attachment;
  /** A single-sampled attachment, or a texture with `RENDER_ATTACHMENT` usage, which gets only depth. */
  resolveTarget?: Attachment | GPUTexture;
  /**
   * For both aspects. Default `'sample-zero'`, which stencil also takes in place of `'average'`.
   */
  resolveMode?: ResolveMode;
  /** Default `resolveMode`. */
  depthResolveMode?: ResolveMode | 'none';
  /** Default `resolveMode`. */
  stencilResolveMode?: Exclude<ResolveMode, 'average'> | 'none';
}

/** `GPURenderPassDescriptor`, with the state that Vulkan adds. */
export interface RenderPassDescriptor {
  label?: string;
  colorAttachments: Iterable<ColorAttachment | null | undefined>;
  depthStencilAttachment?: DepthStencilAttachment;
  occlusionQuerySet?: QuerySet;
  /** With a timestamp query set of the device. The times enclose all the pass's kernels. */
  timestampWrites?: GPURenderPassTimestampWrites;
  maxDrawCount?: number;
  /** Limits clears, draws and resolves. A pass with no attachment takes its size from it. */
  renderArea?: Rectangle;
  /** The pixel that {@link RenderPass.readTrace} reports on. Tracing changes no result. */
  trace?: { x: number; y: number; layer?: number };
  /** The layers of a pass with no attachment. Default: as many as `viewMask` needs. */
  layerCount?: number;
  /** Repeats each draw for every set bit, on that layer. A query then takes a slot for each view. */
  viewMask?: number;
  /**
   * Turns the picture in the attachments, which have the turned size. Draws and shaders do not see
   * it. Sample locations, rate images and density maps belong to the attachments' orientation.
   */
  transform?: PassTransform;
  /**
   * Draws single-sampled attachments with `count` samples, and resolves them at the end. Each keeps
   * a hidden image of that count until it is destroyed.
   */
  renderToSingleSampled?: { count: number };
  /**
   * A shading rate for each `texelSize` pixels, in r8uint or r32uint. A texel holds
   * `log2(width) * 4 + log2(height)`. It counts where a pipeline's second combiner is not `'keep'`.
   */
  fragmentShadingRateAttachment?: { view: RateImage; texelSize: Size };
  /**
   * Red and green give the share of pixels that get a fragment, across and down. In a format such
   * as rg8unorm.
   */
  fragmentDensityMap?: RateImage;
}

/** As in Vulkan, a negative height mirrors y, and `minDepth` may exceed `maxDepth`. */
export interface Viewport extends Rectangle {
  /** Default 0. */
  minDepth?: number;
  /** Default 1. */
  maxDepth?: number;
}

/**
 * Each command holds for later draws whose pipeline lists its state in `dynamicState`. It compiles
 * nothing. Arguments keep Vulkan's order, and `first` is the index of the first entry to replace.
 *
 * The viewport, the scissor, the blend constant and the stencil reference are always settable. The
 * pass's value applies unless the descriptor gives one that `dynamicState` does not list.
 */
export interface DynamicStateCommands {
  /** Sets viewport 0. Default: the whole framebuffer. */
  setViewport(
    x: number,
    y: number,
    width: number,
    height: number,
    minDepth: number,
    maxDepth: number,
  ): void;
  /** Reaches the other viewports. The state is `'viewport'`. */
  setViewports(first: number, viewports: Iterable<Viewport>): void;
  /** Sets the scissor of viewport 0. */
  setScissorRect(x: number, y: number, width: number, height: number): void;
  /** Reaches the other viewports. The state is `'scissor'`. */
  setScissors(first: number, scissors: Iterable<Rectangle>): void;
  /** Vulkan's name for `setScissors`. */
  setScissor(first: number, scissors: Iterable<Rectangle>): void;
  /** The state is `'blendConstants'`. */
  setBlendConstant(color: GPUColor): void;
  setDiscardRectangle(first: number, rectangles: Iterable<Rectangle>): void;
  setDiscardRectangleEnable(enable: boolean): void;
  setDiscardRectangleMode(mode: DiscardRectangleMode): void;
  setExclusiveScissor(first: number, scissors: Iterable<Rectangle>): void;
  /** One per viewport. */
  setExclusiveScissorEnable(first: number, enables: Iterable<boolean>): void;
  /** For `multisample.mask`. A list has one word. */
  setSampleMask(mask: number | Iterable<number>): void;
  /** `samples` is the number of bits given, and at least the pipeline's sample count. */
  setSampleMask(samples: number, mask: number | Iterable<number>): void;
  setAlphaToCoverageEnable(enable: boolean): void;
  setAlphaToOneEnable(enable: boolean): void;
  setDepthBoundsTestEnable(enable: boolean): void;
  setDepthBounds(min: number, max: number): void;
  setStencilTestEnable(enable: boolean): void;
  setStencilOp(
    face: StencilFace,
    failOp: GPUStencilOperation,
    passOp: GPUStencilOperation,
    depthFailOp: GPUStencilOperation,
    compareOp: GPUCompareFunction,
  ): void;
  setStencilCompareMask(face: StencilFace, mask: number): void;
  setStencilWriteMask(face: StencilFace, mask: number): void;
  /** Sets both faces. */
  setStencilReference(reference: number): void;
  setStencilReference(face: StencilFace, reference: number): void;
  setDepthTestEnable(enable: boolean): void;
  /** For `depthStencil.depthCompare`. */
  setDepthCompareOp(compareOp: GPUCompareFunction): void;
  setDepthWriteEnable(enable: boolean): void;
  setRepresentativeFragmentTestEnable(enable: boolean): void;
  setCoverageToColorEnable(enable: boolean): void;
  setCoverageToColorLocation(location: number): void;
  setCoverageReductionMode(mode: CoverageReductionMode): void;
  setCoverageModulationMode(mode: CoverageModulationMode): void;
  setCoverageModulationTableEnable(enable: boolean): void;
  setCoverageModulationTable(table: Iterable<number>): void;
  setShadingRateImageEnable(enable: boolean): void;
  /** For `shadingRateImage.palettes`. */
  setViewportShadingRatePalette(
    first: number,
    palettes: Iterable<Iterable<ShadingRatePaletteEntry>>,
  ): void;
  /** For `shadingRateImage.sampleOrder`. Only `'custom'` takes `orders`. */
  setCoarseSampleOrder(type: CoarseSampleOrderType, orders?: Iterable<CustomSampleOrder>): void;
  setFragmentShadingRate(size: Size, combinerOps?: Iterable<CombinerOp>): void;
  setSampleLocationsEnable(enable: boolean): void;
  setSampleLocations(sampleLocations: SampleLocations): void;
  setLineWidth(width: number): void;
  setLineStippleEnable(enable: boolean): void;
  setLineStipple(factor: number, pattern: number): void;
  setCullMode(mode: CullMode): void;
  setFrontFace(frontFace: GPUFrontFace): void;
  setDepthBiasEnable(enable: boolean): void;
  /** For `depthBias`, `depthBiasClamp` and `depthBiasSlopeScale`. */
  setDepthBias(constantFactor: number, clamp: number, slopeFactor: number): void;
  setLogicOpEnable(enable: boolean): void;
  setLogicOp(logicOp: LogicOp): void;
  /** One for each colour target, by location. */
  setColorWriteEnable(enables: Iterable<boolean>): void;
  /** `GPUColorWrite` flags, by location. */
  setColorWriteMask(first: number, masks: Iterable<number>): void;
}

/**
 * Records like a `GPURenderPassEncoder`. Its work enters the command encoder at `end`.
 *
 * Vertex, index and indirect buffers need `STORAGE` usage, because compute kernels read them.
 */
export interface RenderPass extends DynamicStateCommands {
  readonly label: string;
  setPipeline(pipeline: RenderPipeline): void;
  setBindGroup(index: number, group: BindGroup | null, dynamicOffsets?: Iterable<number>): void;
  setBindGroup(
    index: number,
    group: BindGroup | null,
    dynamicOffsets: Uint32Array,
    start: number,
    length: number,
  ): void;
  /**
   * Sets bytes of `var<immediate>`, as in WebGPU but on any device. A pass starts with zeros. The
   * last two arguments count elements of a typed array, and bytes of anything else.
   */
  setImmediates(
    rangeOffset: number,
    data: GPUAllowSharedBufferSource,
    dataOffset?: number,
    dataSize?: number,
  ): void;
  /** The buffer needs `STORAGE` usage. */
  setVertexBuffer(slot: number, buffer: GPUBuffer | null, offset?: number, size?: number): void;
  /** The buffer needs `STORAGE` usage. */
  setIndexBuffer(buffer: GPUBuffer, format: GPUIndexFormat, offset?: number, size?: number): void;
  draw(
    vertexCount: number,
    instanceCount?: number,
    firstVertex?: number,
    firstInstance?: number,
  ): void;
  drawIndexed(
    indexCount: number,
    instanceCount?: number,
    firstIndex?: number,
    baseVertex?: number,
    firstInstance?: number,
  ): void;
  /** The buffer needs `STORAGE` usage. A draw over `maxIndirectPrimitives` shows in `readErrors`. */
  drawIndirect(buffer: GPUBuffer, offset: number): void;
  /** As `drawIndirect`. */
  drawIndexedIndirect(buffer: GPUBuffer, offset: number): void;
  /**
   * Draws tightly packed records of `drawIndirect`, in order. The `u32` at `countOffset` of
   * `countBuffer` says how many, up to `maxDrawCount`. Without that buffer, all are drawn. Both
   * buffers need `STORAGE` usage, and may be the same. A record that is at fault draws nothing and
   * shows in `readErrors`, and the others are drawn.
   */
  multiDrawIndirect(
    buffer: GPUBuffer,
    offset: number,
    maxDrawCount: number,
    countBuffer?: GPUBuffer | null,
    countOffset?: number,
  ): void;
  /** As `multiDrawIndirect`, with the records of `drawIndexedIndirect`. */
  multiDrawIndexedIndirect(
    buffer: GPUBuffer,
    offset: number,
    maxDrawCount: number,
    countBuffer?: GPUBuffer | null,
    countOffset?: number,
  ): void;
  /**
   * For pipelines with `shadingRateImage`. In r8uint or r32uint, with a palette index for each
   * 16x16 pixels. Null reads as zeros.
   */
  bindShadingRateImage(image: RateImage | null): void;
  /**
   * Counts the samples that pass every test, into the descriptor's `occlusionQuerySet`. A pass uses
   * each index once.
   */
  beginOcclusionQuery(queryIndex: number): void;
  endOcclusionQuery(): void;
  /**
   * Counts the draws that follow, into a `'pipeline-statistics'` set. One such query can be active at a
   * time, beside an occlusion query. Its draws take no fast path.
   */
  beginPipelineStatisticsQuery(querySet: QuerySet<'pipeline-statistics'>, queryIndex: number): void;
  endPipelineStatisticsQuery(): void;
  /** Groups and markers are checked, but reach no debugger, because draws merge into dispatches. */
  pushDebugGroup(groupLabel: string): void;
  popDebugGroup(): void;
  insertDebugMarker(markerLabel: string): void;
  /** Records the pass into its command encoder. */
  end(): void;
  /** What happened at the descriptor's `trace` pixel. Call it after submitting the pass. */
  readTrace(): Promise<PixelTrace>;
}
