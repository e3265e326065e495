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

export type ResolveMode = 'sample-zero' | 'average' | 'min' | 'max';
export type PassTransform = 'identity' | 'rotate-90' | 'rotate-180' | 'rotate-270';

export interface ColorAttachment {
  view: Attachment;
  /** A single-sampled attachment, or a texture with `RENDER_ATTACHMENT` usage. */
  resolveTarget?: Attachment | GPUTexture;
  /** Default 'average', or 'sample-zero' for integers, which have no average. */
  resolveMode?: ResolveMode;
  clearValue?: GPUColor;
  loadOp: GPULoadOp;
  storeOp: GPUStoreOp;
}

export interface DepthStencilAttachment extends Omit<GPURenderPassDepthStencilAttachment, 'view'> {
  view: Attachment;
  /** A single-sampled attachment, or a texture with `RENDER_ATTACHMENT` usage, which gets only depth. */
  resolveTarget?: Attachment | GPUTexture;
  /** For both aspects. Default 'sample-zero', which stencil also takes in place of 'average'. */
  resolveMode?: ResolveMode;
  depthResolveMode?: ResolveMode | 'none';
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
  /** The pixel that `readTrace` reports on. */
  trace?: { x: number; y: number; layer?: number };
  /** The layers of a pass with no attachment. Default: as many as `viewMask` needs. */
  layerCount?: number;
  /** Repeats each draw for every set bit, on that layer. A query then takes a slot for each view. */
  viewMask?: number;
  /** Turns the picture clockwise in the attachments. Draws and shaders do not see it. */
  transform?: PassTransform;
  /** Draws single-sampled attachments with `count` samples, and resolves them at the end. */
  renderToSingleSampled?: { count: number };
  /** In r8uint or r32uint. A texel holds log2(width) * 4 + log2(height). */
  fragmentShadingRateAttachment?: { view: RateImage; texelSize: Size };
  /** Red and green give the share of pixels that get a fragment, across and down. */
  fragmentDensityMap?: RateImage;
}

export interface Viewport extends Rectangle {
  /** Default 0. */
  minDepth?: number;
  /** Default 1. */
  maxDepth?: number;
}

/** Each command holds for later draws whose pipeline leaves that state to the pass. */
export interface DynamicStateCommands {
  setViewport(
    x: number,
    y: number,
    width: number,
    height: number,
    minDepth: number,
    maxDepth: number,
  ): void;
  setViewports(first: number, viewports: Iterable<Viewport>): void;
  setScissorRect(x: number, y: number, width: number, height: number): void;
  setScissors(first: number, scissors: Iterable<Rectangle>): void;
  /** Vulkan's name for `setScissors`. */
  setScissor(first: number, scissors: Iterable<Rectangle>): void;
  setBlendConstant(color: GPUColor): void;
  setDiscardRectangle(first: number, rectangles: Iterable<Rectangle>): void;
  setDiscardRectangleEnable(enable: boolean): void;
  setDiscardRectangleMode(mode: DiscardRectangleMode): void;
  setExclusiveScissor(first: number, scissors: Iterable<Rectangle>): void;
  setExclusiveScissorEnable(first: number, enables: Iterable<boolean>): void;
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
  setStencilReference(reference: number): void;
  setStencilReference(face: StencilFace, reference: number): void;
  setDepthTestEnable(enable: boolean): void;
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
  setViewportShadingRatePalette(
    first: number,
    palettes: Iterable<Iterable<ShadingRatePaletteEntry>>,
  ): void;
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
  setDepthBias(constantFactor: number, clamp: number, slopeFactor: number): void;
  setLogicOpEnable(enable: boolean): void;
  setLogicOp(logicOp: LogicOp): void;
  setColorWriteEnable(enables: Iterable<boolean>): void;
  setColorWriteMask(first: number, masks: Iterable<number>): void;
}

/** Records like a `GPURenderPassEncoder`. Its work enters the command encoder at `end`. */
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
  drawIndexedIndirect(buffer: GPUBuffer, offset: number): void;
  /** In r8uint or r32uint, with a palette index for each 16x16 pixels. Null reads as zeros. */
  bindShadingRateImage(image: RateImage | null): void;
  beginOcclusionQuery(queryIndex: number): void;
  endOcclusionQuery(): void;
  pushDebugGroup(groupLabel: string): void;
  popDebugGroup(): void;
  insertDebugMarker(markerLabel: string): void;
  end(): void;
  /** What happened at the descriptor's `trace` pixel. Call it after submitting the pass. */
  readTrace(): Promise<PixelTrace>;
}
