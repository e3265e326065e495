import type * as core from '../index.js';

type Beyond<Ours, Standard> = Omit<Ours, keyof Standard>;

/** The members that a pipeline descriptor may have beyond WebGPU's. */
export interface PipelineExtensions extends Beyond<
  core.RenderPipelineDescriptor,
  GPURenderPipelineDescriptor
> {
  primitive?: core.PrimitiveState;
  multisample?: core.MultisampleState;
  depthStencil?: Omit<core.DepthStencilState, 'format'>;
  fragment?: Beyond<core.FragmentState, GPUFragmentState>;
}

export interface WrappedPipelineDescriptor
  extends
    Omit<core.RenderPipelineDescriptor, 'layout' | 'vertex' | 'fragment'>,
    Pick<GPURenderPipelineDescriptor, 'layout' | 'vertex'> {
  fragment?: Omit<core.FragmentState, 'module'> & { module: GPUShaderModule };
}

type View = GPUTexture | GPUTextureView;

export interface WrappedColorAttachment extends GPURenderPassColorAttachment {
  resolveMode?: core.ResolveMode;
}

export interface WrappedDepthStencilAttachment extends Omit<
  core.DepthStencilAttachment,
  'view' | 'resolveTarget'
> {
  view: View;
  resolveTarget?: View;
}

export interface WrappedPassDescriptor
  extends
    GPURenderPassDescriptor,
    Pick<
      core.RenderPassDescriptor,
      'renderArea' | 'trace' | 'layerCount' | 'viewMask' | 'transform' | 'renderToSingleSampled'
    > {
  colorAttachments: Iterable<WrappedColorAttachment | null | undefined>;
  depthStencilAttachment?: WrappedDepthStencilAttachment;
  fragmentShadingRateAttachment?: { view: View; texelSize: core.Size };
  fragmentDensityMap?: View;
}

export interface WrappedRenderPass
  extends GPURenderPassEncoder, Beyond<core.DynamicStateCommands, GPURenderPassEncoder> {
  setStencilReference(reference: number): undefined;
  setStencilReference(face: core.StencilFace, reference: number): undefined;
  bindShadingRateImage(image: View | null): void;
  readTrace(): Promise<core.PixelTrace>;
}

export interface WrappedCommandEncoder extends GPUCommandEncoder {
  beginRenderPass(descriptor: WrappedPassDescriptor): WrappedRenderPass;
}

/** A `GPUDevice` whose render passes run on `rasterizer`. */
export interface WrappedDevice extends GPUDevice {
  /** For its limits, its properties and `readErrors`. */
  readonly rasterizer: core.Rasterizer;
  createRenderPipeline(descriptor: WrappedPipelineDescriptor): GPURenderPipeline;
  createRenderPipelineAsync(descriptor: WrappedPipelineDescriptor): Promise<GPURenderPipeline>;
  createCommandEncoder(descriptor?: GPUCommandEncoderDescriptor): WrappedCommandEncoder;
}

export interface WrapOptions extends core.RasterizerOptions {
  /** Replaces the sample count of whatever the program makes multisampled. */
  sampleCount?: number;
  /** The samples of multisampled colour, at most `sampleCount`. Default: all of them. */
  colorSampleCount?: number;
  /** Members for each render pipeline that does not give them. A function chooses by pipeline. */
  pipelineDefaults?:
    | PipelineExtensions
    | ((descriptor: WrappedPipelineDescriptor) => PipelineExtensions | undefined);
}
