// Descriptors that between them have every member, so that each can be spoilt.
import type { RenderPipelineDescriptor } from 'fragops';
import type { Random } from '../random.js';

export const CODE = `
  @group(0) @binding(0) var<uniform> tint: vec4f;
  @group(0) @binding(1) var<storage, read_write> words: array<u32>;
  @group(0) @binding(2) var image: texture_2d<f32>;
  @group(0) @binding(3) var filtering: sampler;
  @group(0) @binding(4) var written: texture_storage_2d<rgba8unorm, write>;
  override gain = 1.0;
  @vertex fn corner(@location(0) at: vec4f, @location(1) shift: vec2f) -> @builtin(position) vec4f {
    return at + shift.xyxy;
  }
  struct Colors { @location(0) color: vec4f, @location(1) mask: vec4u }
  @fragment fn shade() -> Colors {
    words[0] = 1;
    textureStore(written, vec2(0), tint);
    return Colors(textureSampleLevel(image, filtering, tint.xy, 0) * gain, vec4u(1));
  }`;

export const rectangle = () => ({ x: 1, y: 2, width: 20, height: 12 });

export const LAYOUT_ENTRIES: GPUBindGroupLayoutEntry[] = [
  { buffer: { type: 'uniform', hasDynamicOffset: true, minBindingSize: 16 } } as const,
  { buffer: { type: 'storage' } } as const,
  { texture: { sampleType: 'float', viewDimension: '2d', multisampled: false } } as const,
  { sampler: { type: 'filtering' } } as const,
  { storageTexture: { access: 'write-only', format: 'rgba8unorm', viewDimension: '2d' } } as const,
].map((entry, binding) => ({ binding, visibility: 2, ...entry }));

export const SAMPLE_LOCATIONS = {
  gridSize: [1, 1],
  locations: [[0, 0], [0.5, 0.25], { x: 0.25, y: 0.5 }, { x: 0.75, y: 0.75 }],
};

export const SAMPLE_ORDERS = [
  {
    shadingRate: '2x1' as const,
    sampleCount: 1,
    sampleLocations: [1, 0].map((pixelX) => ({ pixelX, pixelY: 0, sample: 0 })),
  },
];

const DYNAMIC_STATES = `viewport scissor blendConstants discardRectangle discardRectangleEnable
  discardRectangleMode exclusiveScissor exclusiveScissorEnable sampleMask alphaToCoverageEnable
  alphaToOneEnable depthBoundsTestEnable depthBounds stencilTestEnable stencilOp stencilCompareMask
  stencilWriteMask stencilReference depthTestEnable depthCompareOp depthWriteEnable
  representativeFragmentTestEnable coverageToColorEnable coverageToColorLocation
  coverageReductionMode coverageModulationMode coverageModulationTableEnable
  coverageModulationTable sampleLocationsEnable sampleLocations lineWidth lineStippleEnable lineStipple
  cullMode frontFace depthBiasEnable depthBias logicOpEnable logicOp colorWriteEnable
  colorWriteMask`.split(/\s+/);

/** Some members exclude each other, so there are three kinds. */
const KINDS = {
  'mixed samples': { members: { coverageModulation: { mode: 'rgb', table: [0.5, 1] } }, more: [] },
  'rate image': {
    members: {
      shadingRateImage: { palettes: [['1x1', '2x1'], ['2x2']], sampleOrder: SAMPLE_ORDERS },
    },
    more: ['shadingRateImageEnable', 'viewportShadingRatePalette', 'coarseSampleOrder'],
  },
  'rate attachment': {
    members: { fragmentShadingRate: { size: [2, 1], combinerOps: ['keep', 'max'] } },
    more: ['fragmentShadingRate'],
  },
};
export type Kind = keyof typeof KINDS;

export function pipelineDescriptor(random: Random, kind: Kind, module: unknown, layout: unknown) {
  const { members, more } = KINDS[kind];
  const states = [...DYNAMIC_STATES, ...more];
  const blending = { operation: 'add', srcFactor: 'src-alpha', dstFactor: 'constant' };
  const stencil = { compare: 'less', failOp: 'zero', depthFailOp: 'keep', passOp: 'invert' };
  const advancedBlend = { operation: 'multiply', srcPremultiplied: false, overlap: 'conjoint' };
  const attribute = (shaderLocation: number, format: string) => ({
    arrayStride: 16,
    stepMode: shaderLocation ? 'instance' : 'vertex',
    attributes: [{ format, offset: 0, shaderLocation }],
  });
  const blend =
    kind === 'rate image' ? { advancedBlend } : { blend: { color: blending, alpha: blending } };
  return {
    label: 'pipeline',
    layout,
    vertex: {
      module,
      entryPoint: 'corner',
      buffers: [attribute(0, 'float32x4'), attribute(1, 'unorm8x2')],
    },
    fragment: {
      module,
      entryPoint: 'shade',
      constants: { gain: 2 },
      targets: [{ format: 'rgba8unorm', writeMask: 7, ...blend }, { format: 'r32uint' }],
      ...{ earlyFragmentTests: true, earlyAndLateFragmentTests: false, postDepthCoverage: true },
      ...{ overrideCoverage: false, depthLayout: 'less', interlock: 'pixel-ordered' },
      stencilRefLayout: { front: 'less', back: 'unchanged' },
    },
    primitive: {
      ...{ topology: 'triangle-strip', stripIndexFormat: 'uint16', provokingVertex: 'last' },
      ...{ cullMode: 'back', frontFace: 'cw', depthClamp: true, unclippedDepth: false },
      ...{ polygonMode: 'fill', lineWidth: 2, lineMode: 'bresenham' },
      lineStipple: { factor: 2, pattern: 0xf0f0 },
      conservative: { mode: 'overestimate', extraSize: 0.5 },
    },
    depthStencil: {
      ...{ format: 'depth24plus-stencil8', depthWriteEnabled: true, depthCompare: 'less' },
      ...{
        depthBias: 1,
        depthBiasSlopeScale: 1,
        depthBiasClamp: 0.5,
        depthRangeUnrestricted: false,
      },
      ...{ stencilReadMask: 15, stencilWriteMask: 15, stencilBack: stencil },
      stencilFront: { ...stencil, compareMask: 3, writeMask: 3, reference: 1 },
      depthBounds: { min: 0.25, max: 0.75 },
    },
    multisample: {
      ...{ count: 4, colorSampleCount: kind === 'mixed samples' ? 2 : 4, mask: 7 },
      ...{ alphaToCoverageEnabled: true, alphaToOneEnabled: true, minSampleShading: 0 },
      sampleLocations: SAMPLE_LOCATIONS,
    },
    discardRectangles: { mode: 'exclusive', rectangles: [rectangle()] },
    ...{ viewportCount: 2, scissors: [rectangle(), null], exclusiveScissors: [null, rectangle()] },
    ...{ representativeFragmentTest: false, coverageToColor: { location: 1 } },
    coverageReduction: 'merge',
    ...members,
    dynamicState: random.pick([[], [random.pick(states)], states]),
  } as RenderPipelineDescriptor;
}
