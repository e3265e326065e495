import { onto } from '../../support/recording.js';
import {
  beginPass,
  createImage,
  fragmentOf,
  LOAD_DEPTH,
  LOAD_STENCIL,
  pipelineWith,
} from './fixtures.js';
import { testRules, type Call } from './rules.js';

const MULTIPLY = { operation: 'multiply' };
const advanced = pipelineWith((advancedBlend) => ({
  fragment: { targets: [{ format: 'rgba8unorm', advancedBlend }] },
}));
const multiplying = pipelineWith(({ type, ...target }: { type?: string }) => ({
  fragment: {
    code: fragmentOf('', type),
    targets: [{ format: 'r8unorm', advancedBlend: MULTIPLY, ...target }],
  },
}));

testRules('advanced blending', [
  ['advancedBlend.operation', MULTIPLY, { operation: 'add' }, advanced],
  [
    'advancedBlend.overlap',
    { ...MULTIPLY, overlap: 'disjoint' },
    { ...MULTIPLY, overlap: 'joint' },
    advanced,
  ],
  [
    'advancedBlend.srcPremultiplied',
    { ...MULTIPLY, srcPremultiplied: false },
    { ...MULTIPLY, srcPremultiplied: 0 },
    advanced,
  ],
  ['both blend and advancedBlend', {}, { blend: { color: {}, alpha: {} } }, multiplying],
  ['r8uint cannot blend', {}, { format: 'r8uint', type: 'vec4u' }, multiplying],
  ['needs vec4', { type: 'vec4f' }, { type: 'f32' }, multiplying],
]);

testRules('logic operation', [
  ['fragment.logicOp', 'nand', 'not', pipelineWith((logicOp) => ({ fragment: { logicOp } }))],
]);

const TWO_SOURCES = /* wgsl */ `
  enable dual_source_blending;
  struct Output { @location(0) @blend_src(0) first: vec4f, @location(0) @blend_src(1) second: vec4f }
  @fragment fn paint() -> Output { return Output(); }`;
const DUAL = { format: 'rgba8unorm', blend: { color: {}, alpha: { dstFactor: 'src1-alpha' } } };
const dual = pipelineWith((members: object) => ({
  fragment: { code: TWO_SOURCES, targets: [DUAL], ...members },
}));

testRules('dual-source blending', [
  ['must have a @blend_src(1) output', {}, { code: fragmentOf('') }, dual],
  ['the only target', { targets: [DUAL, null] }, { targets: [DUAL, { format: 'r8unorm' }] }, dual],
]);

const resolveColor: Call = ([format, resolveMode]: [GPUTextureFormat, never], raster) => {
  const resolveTarget = createImage(raster, format);
  beginPass(raster, {
    colorAttachments: [onto(createImage(raster, format, 4), { resolveTarget, resolveMode })],
  });
};

const FORMAT = 'depth24plus-stencil8';

const resolveDepthStencil: Call = (
  { target = FORMAT, toTexture, ...modes }: { target?: GPUTextureFormat; toTexture?: boolean },
  raster,
) => {
  const usage = GPUTextureUsage.RENDER_ATTACHMENT;
  const resolveTarget = toTexture
    ? raster.device.createTexture({ size: [8, 8], format: target, usage })
    : createImage(raster, target);
  const view = createImage(raster, FORMAT, 4);
  beginPass(raster, {
    depthStencilAttachment: { view, resolveTarget, ...LOAD_DEPTH, ...LOAD_STENCIL, ...modes },
  });
};

testRules('resolve modes', [
  ["resolveMode is 'none'", ['r8unorm', 'max'], ['r8unorm', 'none'], resolveColor],
  ["resolveMode is 'average'", ['r8sint', 'min'], ['r8sint', 'average'], resolveColor],
  [
    "depthResolveMode is 'mean'",
    { depthResolveMode: 'average' },
    { depthResolveMode: 'mean' },
    resolveDepthStencil,
  ],
  [
    "stencilResolveMode is 'average'",
    { resolveMode: 'average' },
    { stencilResolveMode: 'average' },
    resolveDepthStencil,
  ],
  ['resolveTarget.format', {}, { target: 'depth32float' }, resolveDepthStencil],
  [
    'only depth can resolve to a texture',
    { toTexture: true },
    { toTexture: true, stencilResolveMode: 'max' },
    resolveDepthStencil,
  ],
]);
