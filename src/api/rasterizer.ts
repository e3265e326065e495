import type { CoverageReductionMode, RenderPipelineDescriptor } from './pipeline-descriptor.js';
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
  RenderPipeline,
  ShaderModule,
  ShaderModuleDescriptor,
} from './resources.js';
import type { TextureCopy } from './texture-copy.js';

/** How work is cut up. Every setting gives the same bytes. The defaults follow the adapter. */
export interface Tuning {
  /** The side of the square of pixels that one thread owns: 1, 2, 4 or 8. State may raise it. */
  blockSize?: number;
  /** The most 8x8 tiles that a pass draws at a time: a power of two up to 32,768. */
  regionTiles?: number;
  /** The most loop iterations that one thread may need in one dispatch. */
  loopBudget?: number;
}

export interface RasterizerOptions {
  /** Bounds working memory. Default 128 MiB, least `limits.minScratchBytes`. */
  scratchBytes?: number;
  /** Bounds one indirect draw. Default 65,536. */
  maxIndirectPrimitives?: number;
  tuning?: Tuning;
}

export interface RasterizerLimits {
  readonly maxAttachmentDimension: number;
  readonly maxAttachmentLayers: number;
  readonly maxColorAttachments: number;
  readonly maxBindGroups: number;
  readonly maxStorageBuffersPerShaderStage: number;
  readonly maxUniformBuffersPerShaderStage: number;
  readonly maxVertexBuffers: number;
  readonly maxVertexAttributes: number;
  readonly maxVertexBufferArrayStride: number;
  readonly maxInterStageShaderVariables: number;
  /** Of one draw, over all its instances. */
  readonly maxDrawPrimitives: number;
  readonly maxIndirectPrimitives: number;
  readonly maxViewports: number;
  readonly maxMultiviewViewCount: number;
  readonly maxClipDistances: number;
  readonly maxCullDistances: number;
  readonly maxDiscardRectangles: number;
  readonly maxQueries: number;
  readonly maxTraceFragments: number;
  readonly minScratchBytes: number;
}

/** A width and a height, or the two ends of a range. */
type Pair = readonly [number, number];

/** Vulkan's physical device properties, where they have a meaning here. */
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
  readonly shadingRateTexelSize: Pair;
  readonly shadingRatePaletteSize: number;
  readonly shadingRateMaxCoarseSamples: number;
  readonly maxFragmentSize: Pair;
  readonly maxFragmentShadingRateCoverageSamples: number;
  readonly minFragmentShadingRateAttachmentTexelSize: Pair;
  readonly maxFragmentShadingRateAttachmentTexelSize: Pair;
  readonly fragmentShadingRateStrictMultiplyCombiner: boolean;
  readonly fragmentShadingRateClampCombinerInputs: boolean;
  readonly fragmentShadingRateWithSampleMask: boolean;
  readonly fragmentShadingRateWithShaderSampleMask: boolean;
  readonly fragmentShadingRateWithShaderDepthStencilWrites: boolean;
  readonly fragmentShadingRateWithConservativeRasterization: boolean;
  readonly fragmentShadingRateWithFragmentShaderInterlock: boolean;
  readonly fragmentShadingRateWithCustomSampleLocations: boolean;
  readonly minFragmentDensityTexelSize: Pair;
  readonly maxFragmentDensityTexelSize: Pair;
  readonly fragmentDensityInvocations: boolean;
  readonly maxSampleLocationGridSize: Pair;
  readonly sampleLocationCoordinateRange: Pair;
  readonly sampleLocationSubPixelBits: number;
  readonly pointSizeRange: Pair;
  readonly pointSizeGranularity: number;
  readonly pointClippingBehavior: 'all-clip-planes';
  readonly polygonModePointSize: boolean;
  readonly lineWidthRange: Pair;
  readonly lineWidthGranularity: number;
  readonly strictLines: boolean;
  readonly primitiveOverestimationSize: number;
  readonly maxExtraPrimitiveOverestimationSize: number;
  readonly extraPrimitiveOverestimationSizeGranularity: number;
  readonly conservativePointAndLineRasterization: boolean;
  readonly degenerateTrianglesRasterized: boolean;
  readonly degenerateLinesRasterized: boolean;
}

/** A sample count of 0 stands for no such attachment. */
export interface MixedSamplesCombination {
  readonly coverageReductionMode: CoverageReductionMode;
  readonly rasterizationSamples: number;
  readonly depthStencilSamples: number;
  readonly colorSamples: number;
}

/** A fault that only the GPU could notice. */
export interface GpuError {
  readonly code: 'loop-cut-short' | 'indirect-draw-too-large' | 'indirect-draw-out-of-range';
  readonly message: string;
}

/** Has the render methods of a `GPUDevice`. A wrong call throws `RasterValidationError`. */
export interface Rasterizer {
  readonly device: GPUDevice;
  readonly limits: RasterizerLimits;
  readonly properties: RasterizerProperties;
  readonly mixedSamplesCombinations: readonly MixedSamplesCombination[];
  createAttachment(descriptor: AttachmentDescriptor): Attachment;
  createShaderModule(descriptor: ShaderModuleDescriptor): ShaderModule;
  createBindGroupLayout(descriptor: GPUBindGroupLayoutDescriptor): BindGroupLayout;
  createPipelineLayout(descriptor: PipelineLayoutDescriptor): PipelineLayout;
  createBindGroup(descriptor: BindGroupDescriptor): BindGroup;
  createRenderPipeline(descriptor: RenderPipelineDescriptor): RenderPipeline;
  createRenderPipelineAsync(descriptor: RenderPipelineDescriptor): Promise<RenderPipeline>;
  createQuerySet(descriptor: QuerySetDescriptor): QuerySet;
  beginRenderPass(encoder: GPUCommandEncoder, descriptor: RenderPassDescriptor): RenderPass;
  /** Loads an attachment's samples from a texture with `TEXTURE_BINDING` usage. */
  copyTextureToAttachment(encoder: GPUCommandEncoder, copy: TextureCopy): void;
  /** Gives every sample to a texture with `RENDER_ATTACHMENT` usage, which any shader can bind. */
  copyAttachmentToTexture(encoder: GPUCommandEncoder, copy: TextureCopy): void;
  /** Writes 64-bit counts to a buffer with `COPY_DST` or `STORAGE` usage. */
  resolveQuerySet(
    encoder: GPUCommandEncoder,
    querySet: QuerySet,
    firstQuery: number,
    queryCount: number,
    destination: GPUBuffer,
    destinationOffset: number,
  ): void;
  /** Lists the faults of the work submitted so far, and forgets them. */
  readErrors(): Promise<GpuError[]>;
  /** Frees the working memory. Submit recorded passes first. */
  destroy(): void;
}
