import type {
  CoverageReductionMode,
  RenderPipelineDescriptor,
  ShaderlessPipelineDescriptor,
} from './pipeline-descriptor.js';
import type { RenderPass, RenderPassDescriptor } from './render-pass.js';
import type {
  Attachment,
  AttachmentDescriptor,
  BindGroup,
  BindGroupDescriptor,
  BindGroupLayout,
  PipelineLayout,
  PipelineLayoutDescriptor,
  QuerySet,
  QuerySetDescriptor,
  QueryType,
  RenderPipeline,
  ShaderModule,
  ShaderModuleDescriptor,
} from './resources.js';
import type { TextureCopy } from './texture-copy.js';

/** How work is cut up. Every setting gives the same bytes. The defaults follow the adapter. */
export interface Tuning {
  /**
   * The side of the square of pixels that one thread owns: 1, 2, 4 or 8. State may raise it. Below
   * 4, the other stages get more threads too. Default 8 on a CPU and 2 on a GPU.
   */
  blockSize?: number;
  /** The most 8x8 tiles that a pass draws at a time: a power of two up to the default, 131,072. */
  regionTiles?: number;
  /**
   * The most loop iterations that one thread may need in one dispatch. Default 2^30, or 60,000 on
   * lavapipe and on an adapter that does not name itself.
   */
  loopBudget?: number;
  /** False turns off the optional optimisations, to rule them out or to measure them. Default true. */
  fastPaths?: boolean;
  /**
   * Whether a draw waits for the kernels of a fast path to compile. If not, they compile in the
   * background, and draws do without until then. Default true, and false on a wrapped device. A
   * pipeline from `createRenderPipelineAsync` never waits.
   */
  waitsForFastPaths?: boolean;
}

/** The options of {@link createRasterizer}. */
export interface RasterizerOptions {
  /**
   * Bounds working memory, and never changes a picture. Default 128 MiB, least
   * `limits.minScratchBytes`.
   */
  scratchBytes?: number;
  /**
   * Bounds one indirect draw, or all the draws of a multi-draw. Each indirect draw reserves this much,
   * so a lower bound is faster. Default 4,194,304, of which a draw reserves only 65,536 and shares
   * the rest with its neighbours, if its pass has more than four indirect draws.
   */
  maxIndirectPrimitives?: number;
  /** Overrides the settings that were chosen for the adapter. */
  tuning?: Tuning;
}

/**
 * What a program may ask of a rasterizer. A name from WebGPU or Vulkan has the same meaning here.
 */
export interface RasterizerLimits {
  /** Of the width and of the height, in pixels. */
  readonly maxAttachmentDimension: number;
  readonly maxAttachmentLayers: number;
  /** Of one attachment. A sample takes 4, 8 or 16 bytes, and sides round up to multiples of 8. */
  readonly maxAttachmentBytes: number;
  readonly maxColorAttachments: number;
  readonly maxBindGroups: number;
  /** The bytes of `var<immediate>`: 64, or the device's limit if that is higher. */
  readonly maxImmediateSize: number;
  /** What the kernels leave of the device's limit. */
  readonly maxStorageBuffersPerShaderStage: number;
  /** The device's limit. */
  readonly maxUniformBuffersPerShaderStage: number;
  readonly maxVertexBuffers: number;
  readonly maxVertexAttributes: number;
  readonly maxVertexBufferArrayStride: number;
  readonly maxInterStageShaderVariables: number;
  /** Of one draw's `vertexCount` or `indexCount`. `maxDrawPrimitives` holds as well. */
  readonly maxDrawVertices: number;
  /** Of one draw's `instanceCount`. `maxDrawPrimitives` holds as well. */
  readonly maxDrawInstances: number;
  /** Of one draw, over all its instances. */
  readonly maxDrawPrimitives: number;
  /** Of one indirect draw. The option of the same name sets it. */
  readonly maxIndirectPrimitives: number;
  /** Of the `maxDrawCount` of `multiDrawIndirect` and `multiDrawIndexedIndirect`. */
  readonly maxDrawIndirectCount: number;
  readonly maxViewports: number;
  readonly maxMultiviewViewCount: number;
  readonly maxClipDistances: number;
  readonly maxCullDistances: number;
  readonly maxDiscardRectangles: number;
  /** Of one query set. */
  readonly maxQueries: number;
  /** Of one {@link PixelTrace}. */
  readonly maxTraceFragments: number;
  /** Of a module's code, in UTF-16 code units. */
  readonly maxShaderLength: number;
  /** Of braces inside each other, with each `else if` as one more. */
  readonly maxShaderStatementDepth: number;
  /** Of an expression's tree, in which each operator of a chain is one level. */
  readonly maxShaderExpressionDepth: number;
  /** Of arrays and structures inside each other. */
  readonly maxShaderTypeDepth: number;
  /**
   * Of the calls of a function with derivatives that takes a pointer or uses large private variables,
   * where those are inlined.
   */
  readonly maxShaderInlinedCalls: number;
  /** The least `scratchBytes` option. */
  readonly minScratchBytes: number;
}

/** Vulkan's physical device properties, under Vulkan's names. They are the same on every device. */
export interface RasterizerProperties {
  readonly sampleCounts: readonly number[];
  readonly subPixelPrecisionBits: number;
  readonly viewportSubPixelBits: number;
  readonly standardSampleLocations: boolean;
  readonly maxDiscardRectangles: number;
  readonly earlyFragmentMultisampleCoverageAfterSampleCounting: boolean;
  readonly earlyFragmentSampleMaskTestBeforeSampleCounting: boolean;
  readonly shaderTileImageCoherentReadAccelerated: boolean;
  readonly shaderTileImageReadSampleFromPixelRateInvocation: boolean;
  readonly shaderTileImageReadFromHelperInvocation: boolean;
  readonly shadingRateTexelSize: readonly [width: number, height: number];
  readonly shadingRatePaletteSize: number;
  readonly shadingRateMaxCoarseSamples: number;
  readonly maxFragmentSize: readonly [width: number, height: number];
  readonly maxFragmentShadingRateCoverageSamples: number;
  readonly minFragmentShadingRateAttachmentTexelSize: readonly [width: number, height: number];
  readonly maxFragmentShadingRateAttachmentTexelSize: readonly [width: number, height: number];
  readonly fragmentShadingRateStrictMultiplyCombiner: boolean;
  readonly fragmentShadingRateClampCombinerInputs: boolean;
  readonly fragmentShadingRateWithSampleMask: boolean;
  readonly fragmentShadingRateWithShaderSampleMask: boolean;
  readonly fragmentShadingRateWithShaderDepthStencilWrites: boolean;
  readonly fragmentShadingRateWithConservativeRasterization: boolean;
  readonly fragmentShadingRateWithFragmentShaderInterlock: boolean;
  readonly fragmentShadingRateWithCustomSampleLocations: boolean;
  readonly minFragmentDensityTexelSize: readonly [width: number, height: number];
  readonly maxFragmentDensityTexelSize: readonly [width: number, height: number];
  readonly fragmentDensityInvocations: boolean;
  readonly maxSampleLocationGridSize: readonly [width: number, height: number];
  readonly sampleLocationCoordinateRange: readonly [min: number, max: number];
  readonly sampleLocationSubPixelBits: number;
  readonly pointSizeRange: readonly [min: number, max: number];
  readonly pointSizeGranularity: number;
  readonly pointClippingBehavior: 'all-clip-planes';
  readonly polygonModePointSize: boolean;
  readonly lineWidthRange: readonly [min: number, max: number];
  readonly lineWidthGranularity: number;
  readonly strictLines: boolean;
  readonly primitiveOverestimationSize: number;
  readonly maxExtraPrimitiveOverestimationSize: number;
  readonly extraPrimitiveOverestimationSizeGranularity: number;
  readonly conservativePointAndLineRasterization: boolean;
  readonly degenerateTrianglesRasterized: boolean;
  readonly degenerateLinesRasterized: boolean;
}

/**
 * Sample counts that one pipeline may mix, as in Vulkan's `VkFramebufferMixedSamplesCombinationNV`.
 * A count of 0 stands for no such attachment.
 */
export interface MixedSamplesCombination {
  readonly coverageReductionMode: CoverageReductionMode;
  readonly rasterizationSamples: number;
  readonly depthStencilSamples: number;
  readonly colorSamples: number;
}

/** A fault that only the GPU could notice. {@link Rasterizer.readErrors} lists them. */
export interface GpuError {
  /**
   * - `'loop-cut-short'`: the driver left a kernel's loops early, as lavapipe does after 65,535
   *   iterations. The picture is incomplete.
   * - `'indirect-draw-too-large'`: a draw had more than `maxIndirectPrimitives`, or than the room that
   *   it shares with its neighbours, and drew nothing.
   * - `'indirect-draw-out-of-range'`: a draw's indices passed the end of the index buffer, and it
   *   drew nothing.
   */
  readonly code: 'loop-cut-short' | 'indirect-draw-too-large' | 'indirect-draw-out-of-range';
  /** What happened and what to change, for people to read. */
  readonly message: string;
}

/** What `createRenderPipelineAsync` compiles ahead. Whatever it leaves out compiles on first use. */
export interface PipelineHints {
  /** Default true. The pipeline's colour targets will be resolved by their average. */
  resolves?: boolean;
  /** Default false. Its attachments will be copied to and from textures. */
  textureCopies?: boolean;
}

/**
 * Has the render methods of a `GPUDevice`. Buffers, textures and samplers stay the device's own.
 *
 * A wrong call throws {@link RasterValidationError}, and an async method rejects with it.
 */
export interface Rasterizer {
  /** The device that runs the kernels. */
  readonly device: GPUDevice;
  readonly limits: RasterizerLimits;
  readonly properties: RasterizerProperties;
  /** Every way to have fewer colour samples than rasterization samples. */
  readonly mixedSamplesCombinations: readonly MixedSamplesCombination[];
  /** Makes an image to draw into, in place of a texture with `RENDER_ATTACHMENT` usage. */
  createAttachment(descriptor: AttachmentDescriptor): Attachment;
  /**
   * Takes `@vertex` and `@fragment` WGSL. A faulty shader does not throw here: it shows in
   * `getCompilationInfo`, and fails the pipeline that uses it.
   */
  createShaderModule(descriptor: ShaderModuleDescriptor): ShaderModule;
  /** As in WebGPU. */
  createBindGroupLayout(descriptor: GPUBindGroupLayoutDescriptor): BindGroupLayout;
  /** As in WebGPU. */
  createPipelineLayout(descriptor: PipelineLayoutDescriptor): PipelineLayout;
  /** As in WebGPU. The layout is the rasterizer's, and the resources are the device's. */
  createBindGroup(descriptor: BindGroupDescriptor): BindGroup;
  /**
   * Copies the descriptor and compiles its kernels. Only the device can find a shader's type
   * errors, so those go to the device's error scopes.
   */
  createRenderPipeline(
    descriptor: RenderPipelineDescriptor | ShaderlessPipelineDescriptor,
  ): RenderPipeline;
  /**
   * As `createRenderPipeline`, but waits for the device, and so rejects for a shader's type errors
   * too. It also compiles what an ordinary pass with the pipeline needs, so that such a pass waits
   * for no compiler.
   */
  createRenderPipelineAsync(
    descriptor: RenderPipelineDescriptor | ShaderlessPipelineDescriptor,
    hints?: PipelineHints,
  ): Promise<RenderPipeline>;
  /** Makes counters for occlusion queries or pipeline statistics. */
  createQuerySet<Type extends QueryType = 'occlusion'>(
    descriptor: QuerySetDescriptor<Type>,
  ): QuerySet<Type>;
  /**
   * Starts a pass, which records into `encoder` when it ends. Native passes may come before and
   * after it.
   */
  beginRenderPass(encoder: GPUCommandEncoder, descriptor: RenderPassDescriptor): RenderPass;
  /** Loads an attachment's samples from a texture with `TEXTURE_BINDING` usage. */
  copyTextureToAttachment(encoder: GPUCommandEncoder, copy: TextureCopy): void;
  /** Gives every sample to a texture with `RENDER_ATTACHMENT` usage, which any shader can bind. */
  copyAttachmentToTexture(encoder: GPUCommandEncoder, copy: TextureCopy): void;
  /**
   * Writes 64-bit counts to a buffer with `COPY_DST` or `STORAGE` usage, at a multiple of 8 bytes.
   */
  resolveQuerySet(
    encoder: GPUCommandEncoder,
    querySet: QuerySet<QueryType>,
    firstQuery: number,
    queryCount: number,
    destination: GPUBuffer,
    destinationOffset: number,
  ): void;
  /** Lists the faults of the work submitted so far, and forgets them. */
  readErrors(): Promise<GpuError[]>;
  /**
   * Frees the working memory. Submit recorded passes first. Attachments and query sets can be read
   * until their own `destroy`.
   */
  destroy(): void;
}
