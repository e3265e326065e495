import type * as core from 'fragops';

/** The members that a pipeline descriptor may have beyond WebGPU's. */
export interface PipelineExtensions extends Omit<
  core.RenderPipelineDescriptor,
  keyof GPURenderPipelineDescriptor
> {
  primitive?: core.PrimitiveState;
  multisample?: core.MultisampleState;
  depthStencil?: Omit<core.DepthStencilState, 'format'>;
  fragment?: Omit<core.FragmentState, keyof GPUFragmentState>;
}

/** A `GPURenderPipelineDescriptor`, which may also have the members that the core's has. */
export interface WrappedPipelineDescriptor
  extends
    Omit<core.RenderPipelineDescriptor, 'layout' | 'vertex' | 'fragment'>,
    Pick<GPURenderPipelineDescriptor, 'layout' | 'vertex'> {
  fragment?: Omit<core.FragmentState, 'module'> & { module: GPUShaderModule };
}

/** As the core's `ShaderlessPipelineDescriptor`. A wrapped device takes it only with coverage to colour. */
export type WrappedShaderlessDescriptor = Omit<WrappedPipelineDescriptor, 'fragment'> &
  Pick<core.ShaderlessPipelineDescriptor, 'fragment'>;

/** What a wrapped device takes where the core takes an attachment. */
export type WrappedView = GPUTexture | GPUTextureView;

/** A `GPURenderPassColorAttachment`, with a choice of resolve. */
export interface WrappedColorAttachment extends GPURenderPassColorAttachment {
  resolveMode?: core.ResolveMode;
}

/** A `GPURenderPassDepthStencilAttachment`, with a resolve. */
export interface WrappedDepthStencilAttachment extends Omit<
  core.DepthStencilAttachment,
  'view' | 'resolveTarget'
> {
  view: WrappedView;
  resolveTarget?: WrappedView;
}

/**
 * A `GPURenderPassDescriptor`, which may also have the members that the core's has. With `viewMask`
 * or `layerCount`, a view may have several layers.
 */
export interface WrappedPassDescriptor
  extends
    Omit<GPURenderPassDescriptor, 'colorAttachments'>,
    Pick<
      core.RenderPassDescriptor,
      'renderArea' | 'trace' | 'layerCount' | 'viewMask' | 'transform' | 'renderToSingleSampled'
    > {
  colorAttachments: Iterable<WrappedColorAttachment | null | undefined>;
  depthStencilAttachment?: WrappedDepthStencilAttachment;
  fragmentShadingRateAttachment?: { view: WrappedView; texelSize: core.Size };
  fragmentDensityMap?: WrappedView;
}

/** A `GPURenderPassEncoder`, with the commands that the core's pass adds. */
export interface WrappedRenderPass
  extends GPURenderPassEncoder, Omit<core.DynamicStateCommands, keyof GPURenderPassEncoder> {
  setStencilReference(reference: number): undefined;
  setStencilReference(face: core.StencilFace, reference: number): undefined;
  /** As the core's, with buffers of `INDIRECT` usage. It needs no feature of the device. */
  multiDrawIndirect(
    buffer: GPUBuffer,
    offset: number,
    maxDrawCount: number,
    countBuffer?: GPUBuffer | null,
    countOffset?: number,
  ): undefined;
  /** As `multiDrawIndirect`, with the records of `drawIndexedIndirect`. */
  multiDrawIndexedIndirect(
    buffer: GPUBuffer,
    offset: number,
    maxDrawCount: number,
    countBuffer?: GPUBuffer | null,
    countOffset?: number,
  ): undefined;
  /** As the core's. The pass then runs on the kernels. It needs no feature of the device. */
  beginPipelineStatisticsQuery(querySet: GPUQuerySet, queryIndex: number): undefined;
  endPipelineStatisticsQuery(): undefined;
  bindShadingRateImage(image: WrappedView | null): void;
  readTrace(): Promise<core.PixelTrace>;
}

/**
 * A `GPUCommandEncoder` whose render passes run on fragops. Compute passes and copies go to the
 * device, in order with them.
 */
export interface WrappedCommandEncoder extends GPUCommandEncoder {
  beginRenderPass(descriptor: WrappedPassDescriptor): WrappedRenderPass;
}

/** A `GPUDevice` whose render passes run on `rasterizer`. */
export interface WrappedDevice extends GPUDevice {
  /** For its limits, its properties and `readErrors`. */
  readonly rasterizer: core.Rasterizer;
  createRenderPipeline(
    descriptor: WrappedPipelineDescriptor | WrappedShaderlessDescriptor,
  ): GPURenderPipeline;
  createRenderPipelineAsync(
    descriptor: WrappedPipelineDescriptor | WrappedShaderlessDescriptor,
  ): Promise<GPURenderPipeline>;
  /** Unless the device is strict, it also takes the type `'pipeline-statistics'`. */
  createQuerySet(
    descriptor: GPUQuerySetDescriptor | core.QuerySetDescriptor<core.QueryType>,
  ): GPUQuerySet;
  createCommandEncoder(descriptor?: GPUCommandEncoderDescriptor): WrappedCommandEncoder;
}

/** The options of {@link install} and {@link wrapDevice}. */
export interface WrapOptions extends core.RasterizerOptions {
  /**
   * 1, 2, 4, 8 or 16. Replaces the count of each texture, pipeline and bundle that the program
   * makes multisampled.
   */
  sampleCount?: number;
  /**
   * The samples of multisampled colour, at most `sampleCount`. Depth and coverage keep all theirs.
   * Default: all of them.
   */
  colorSampleCount?: number;
  /** Members for each render pipeline that does not give them. A function chooses by pipeline. */
  pipelineDefaults?:
    | PipelineExtensions
    | ((descriptor: WrappedPipelineDescriptor) => PipelineExtensions | undefined);
  /**
   * Which passes run on the kernels. With `'extended'`, one that needs nothing beyond WebGPU runs on
   * the native pipeline. Default `'all'`.
   */
  passes?: 'all' | 'extended';
  /**
   * Refuses exactly what a plain device refuses, and ignores what it ignores. What the other options
   * add still applies. Default false.
   */
  strict?: boolean;
}
