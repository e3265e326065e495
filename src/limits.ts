// Every limit and fixed size of the rasterizer.
import type {
  MixedSamplesCombination,
  RasterizerLimits,
  RasterizerProperties,
} from './api/rasterizer.js';
import * as wgsl from './wgsl/limits.js';

export const SAMPLE_COUNTS = [1, 2, 4, 8, 16] as const;
export const TILE_SIZE = 8;
export const TILE_PIXELS = TILE_SIZE * TILE_SIZE;
export const WORKGROUP_SIZE = 64;
export const SUB_PIXELS = 256;

/** Keeps an edge's extent below 2^23 sub-pixels, which the 32-bit edge functions need. */
export const GUARD_BAND_SUB_PIXELS = 2 ** 22;
/** A triangle gains a vertex from each of six planes, and rounding may add one. */
export const MAX_POLYGON_VERTICES = 10;

export const MAX_DISPATCH_THREADS = 65535 * WORKGROUP_SIZE;
/** 3840x2160 pixels are one region. */
export const MAX_REGION_TILES = 2 ** 17;
export const MAX_BATCH_SLOTS = 2 ** 18;

/** What a kernel with user code must have of the device's limit: the scratch, and one for attachments. */
export const OWN_STORAGE_BUFFERS = 2;

export const DEFAULT_SCRATCH_BYTES = 128 * 2 ** 20;
export const MAX_ATTACHMENT_DIMENSION = 16384;
export const MAX_COLOR_ATTACHMENTS = 8;
export const MAX_VIEWPORTS = 16;
const MAX_DISCARD_RECTANGLES = 16;
const MAX_VIEWS = 32;
export const DEFAULT_MAX_INDIRECT_PRIMITIVES = 2 ** 22;
/** By default an indirect draw of this many is drawn, whatever the others of its pass need. */
export const GUARANTEED_INDIRECT_PRIMITIVES = 2 ** 16;
export const MAX_DRAW_PRIMITIVES = 2 ** 27;

/** Of points and lines, in pixels. */
export const MAX_PRIMITIVE_WIDTH = 1024;
export const MAX_EXTRA_OVERESTIMATION = 16;

export const PALETTE_SIZE = 16;
/** A coverage mask is one word. */
export const MAX_COARSE_SAMPLES = 32;
/** The sides of the texels of rate images, in pixels. */
export const RATE_IMAGE_TEXEL = 16;
export const MIN_DENSITY_TEXEL = 4;
export const MAX_RATE_TEXEL = 256;

export function limitsOf({ limits }: GPUDevice, maxIndirectPrimitives: number): RasterizerLimits {
  return Object.freeze({
    maxAttachmentDimension: MAX_ATTACHMENT_DIMENSION,
    maxAttachmentLayers: 2048,
    maxAttachmentBytes: 2 ** 34,
    maxColorAttachments: MAX_COLOR_ATTACHMENTS,
    maxBindGroups: limits.maxBindGroups,
    maxImmediateSize: Math.max(limits.maxImmediateSize ?? 0, 64),
    maxStorageBuffersPerShaderStage: limits.maxStorageBuffersPerShaderStage - OWN_STORAGE_BUFFERS,
    maxUniformBuffersPerShaderStage: limits.maxUniformBuffersPerShaderStage,
    maxVertexBuffers: 16,
    maxVertexAttributes: 32,
    maxVertexBufferArrayStride: 2048,
    maxInterStageShaderVariables: 32,
    maxDrawVertices: 2 ** 32 - 1,
    maxDrawInstances: 2 ** 32 - 1,
    maxDrawPrimitives: MAX_DRAW_PRIMITIVES,
    maxIndirectPrimitives,
    maxDrawIndirectCount: 2 ** 20,
    maxViewports: MAX_VIEWPORTS,
    maxMultiviewViewCount: MAX_VIEWS,
    maxClipDistances: 8,
    maxCullDistances: 8,
    maxDiscardRectangles: MAX_DISCARD_RECTANGLES,
    maxQueries: 4096,
    maxTraceFragments: 1024,
    maxShaderLength: wgsl.MAX_SHADER_LENGTH,
    maxShaderStatementDepth: wgsl.MAX_STATEMENT_DEPTH,
    maxShaderExpressionDepth: wgsl.MAX_EXPRESSION_DEPTH,
    maxShaderTypeDepth: wgsl.MAX_TYPE_DEPTH,
    maxShaderInlinedCalls: wgsl.MAX_INLINED_CALLS,
    minScratchBytes: 2 ** 20,
  });
}

function pair(first: number, second: number): readonly [number, number] {
  return Object.freeze([first, second] as const);
}

export const PROPERTIES: RasterizerProperties = Object.freeze({
  sampleCounts: Object.freeze([...SAMPLE_COUNTS]),
  subPixelPrecisionBits: 8,
  viewportSubPixelBits: 7,
  standardSampleLocations: true,
  maxDiscardRectangles: MAX_DISCARD_RECTANGLES,
  earlyFragmentMultisampleCoverageAfterSampleCounting: true,
  earlyFragmentSampleMaskTestBeforeSampleCounting: true,
  shaderTileImageCoherentReadAccelerated: true,
  shaderTileImageReadSampleFromPixelRateInvocation: true,
  shaderTileImageReadFromHelperInvocation: true,
  shadingRateTexelSize: pair(RATE_IMAGE_TEXEL, RATE_IMAGE_TEXEL),
  shadingRatePaletteSize: PALETTE_SIZE,
  shadingRateMaxCoarseSamples: MAX_COARSE_SAMPLES,
  maxFragmentSize: pair(4, 4),
  maxFragmentShadingRateCoverageSamples: MAX_COARSE_SAMPLES,
  minFragmentShadingRateAttachmentTexelSize: pair(1, 1),
  maxFragmentShadingRateAttachmentTexelSize: pair(MAX_RATE_TEXEL, MAX_RATE_TEXEL),
  fragmentShadingRateStrictMultiplyCombiner: true,
  fragmentShadingRateClampCombinerInputs: true,
  fragmentShadingRateWithSampleMask: true,
  fragmentShadingRateWithShaderSampleMask: true,
  fragmentShadingRateWithShaderDepthStencilWrites: true,
  fragmentShadingRateWithConservativeRasterization: true,
  fragmentShadingRateWithFragmentShaderInterlock: true,
  fragmentShadingRateWithCustomSampleLocations: true,
  minFragmentDensityTexelSize: pair(MIN_DENSITY_TEXEL, MIN_DENSITY_TEXEL),
  maxFragmentDensityTexelSize: pair(MAX_RATE_TEXEL, MAX_RATE_TEXEL),
  fragmentDensityInvocations: false,
  maxSampleLocationGridSize: pair(TILE_SIZE, TILE_SIZE),
  sampleLocationCoordinateRange: pair(0, 15 / 16),
  sampleLocationSubPixelBits: 4,
  pointSizeRange: pair(1 / 16, MAX_PRIMITIVE_WIDTH),
  pointSizeGranularity: 1 / 16,
  pointClippingBehavior: 'all-clip-planes',
  polygonModePointSize: true,
  lineWidthRange: pair(1 / 16, MAX_PRIMITIVE_WIDTH),
  lineWidthGranularity: 1 / 16,
  strictLines: true,
  primitiveOverestimationSize: 0,
  maxExtraPrimitiveOverestimationSize: MAX_EXTRA_OVERESTIMATION,
  extraPrimitiveOverestimationSizeGranularity: 1 / 256,
  conservativePointAndLineRasterization: true,
  degenerateTrianglesRasterized: true,
  degenerateLinesRasterized: false,
});

/** Every M below N in both modes, with N depth and stencil samples or none. */
export const MIXED_SAMPLES_COMBINATIONS: readonly MixedSamplesCombination[] = Object.freeze(
  (['merge', 'truncate'] as const).flatMap((coverageReductionMode) =>
    SAMPLE_COUNTS.flatMap((rasterizationSamples) =>
      SAMPLE_COUNTS.filter((count) => count < rasterizationSamples).flatMap((colorSamples) =>
        [rasterizationSamples, 0].map((depthStencilSamples) =>
          Object.freeze({
            coverageReductionMode,
            rasterizationSamples,
            depthStencilSamples,
            colorSamples,
          }),
        ),
      ),
    ),
  ),
);
