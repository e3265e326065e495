import { createRasterizer } from 'fragops';
import { fragmentOf, pipelineWith, VERTEX } from './fixtures.js';
import { repeated, testRules, type Rule } from './rules.js';

const vertex = (name: string, others = {}) =>
  pipelineWith((value) => ({ vertex: { ...others, [name]: value } }));
const fragment = (name: string, others = {}) =>
  pipelineWith((value) => ({ fragment: { ...others, [name]: value } }));

const TWO_ENTRY_POINTS = { code: VERTEX + VERTEX.replace('place', 'other') };
const OVERRIDE = { code: `override gain: f32; ${fragmentOf('_ = gain')}` };

testRules('stages', [
  ['vertex.module has no @vertex', VERTEX, fragmentOf(''), vertex('code')],
  ['vertex.module, line 2', VERTEX, `${VERTEX}\nfn`, vertex('code')],
  ["vertex.entryPoint is 'main'", 'place', 'main', vertex('entryPoint')],
  ['vertex.entryPoint is undefined', 'other', undefined, vertex('entryPoint', TWO_ENTRY_POINTS)],
  ["fragment.constants['gain']", { gain: 1 }, { gain: NaN }, fragment('constants', OVERRIDE)],
  ['gain', { gain: 1 }, {}, fragment('constants', OVERRIDE)],
  ['loss', { gain: 1 }, { gain: 1, loss: 1 }, fragment('constants', OVERRIDE)],
  [
    'vertex.module is a GPUShaderModule',
    false,
    true,
    pipelineWith((isNative, raster) => ({
      vertex: { module: (isNative ? raster.device : raster).createShaderModule({ code: VERTEX }) },
    })),
  ],
  [
    'belongs to another rasterizer',
    false,
    true,
    pipelineWith((isForeign, raster) => ({
      vertex: {
        module: (isForeign ? createRasterizer(raster.device) : raster).createShaderModule({
          code: VERTEX,
        }),
      },
    })),
  ],
]);

const ATTRIBUTE = { format: 'float32x2', offset: 0, shaderLocation: 0 };
const LAYOUT = { arrayStride: 16, attributes: [ATTRIBUTE] };
const READS_INPUT = { code: VERTEX.replace('()', '(@location(0) input: vec2f)') };
const layout = (name: string, stage = {}) =>
  pipelineWith((value) => ({ vertex: { ...stage, buffers: [{ ...LAYOUT, [name]: value }] } }));
const attribute = (name: string, stage = {}) =>
  pipelineWith((value) => ({
    vertex: { ...stage, buffers: [{ ...LAYOUT, attributes: [{ ...ATTRIBUTE, [name]: value }] }] },
  }));

testRules('vertex buffers', [
  ['vertex.buffers has 17', repeated(16, null), repeated(17, null), vertex('buffers')],
  ['vertex.buffers[0].arrayStride is 18', 0, 18, layout('arrayStride')],
  ['vertex.buffers[0].arrayStride is 2052', 2048, 2052, layout('arrayStride')],
  ['exceeds the arrayStride 4', 8, 4, layout('arrayStride')],
  ['vertex.buffers[0].stepMode', 'instance', 'primitive', layout('stepMode')],
  ['attributes[0].format', 'unorm8x2', 'unorm8x3', attribute('format')],
  ['attributes[0].offset is 2', 4, 2, attribute('offset')],
  ['attributes[0].offset is 12', 8, 12, attribute('offset')],
  ['attributes[0].shaderLocation', 31, 32, attribute('shaderLocation')],
  [
    'two attributes with shaderLocation 0',
    [ATTRIBUTE],
    [ATTRIBUTE, ATTRIBUTE],
    layout('attributes'),
  ],
  ['no attribute with that shaderLocation', 0, 1, attribute('shaderLocation', READS_INPUT)],
  ['its format is uint32x2', 'float16x4', 'uint32x2', attribute('format', READS_INPUT)],
]);

const varyings = (written: string, read: string) => ({
  vertex: {
    code: `struct Output { @builtin(position) position: vec4f, ${written} }
      @vertex fn place() -> Output { return Output(); }`,
  },
  fragment: { code: fragmentOf('_ = it', 'vec4f', read) },
});
const reading = pipelineWith((read) => varyings('@location(0) it: f32', read));
const READ = '@location(0) it: f32';

testRules('varyings', [
  ['@location(1), which the vertex shader does not write', READ, '@location(1) it: f32', reading],
  ['vec2<f32>, but the vertex shader writes', READ, '@location(0) it: vec2f', reading],
  ['@interpolate(flat) f32, but', READ, '@location(0) @interpolate(flat) it: f32', reading],
  ['centroid) f32, but', READ, '@location(0) @interpolate(perspective, centroid) it: f32', reading],
  [
    'maxInterStageShaderVariables',
    '@location(31) it: f32',
    '@location(32) it: f32',
    pipelineWith((both) => varyings(both, both)),
  ],
]);

const target = (name: string, others = {}, code = fragmentOf('')) =>
  pipelineWith((value) => ({
    fragment: { code, targets: [{ format: 'rgba8unorm', ...others, [name]: value }] },
  }));
const blendRule = (name: string, allowed: string, refused: string): Rule => [
  `fragment.targets[0].blend.color.${name}`,
  { color: { [name]: allowed }, alpha: {} },
  { color: { [name]: refused }, alpha: {} },
  target('blend'),
];
const blendFrom = (srcFactor: string) => ({ color: { srcFactor }, alpha: {} });
const writingTo = (location: number) => fragmentOf('').replace('(0)', `(${location})`);
const INTERLOCKED = { code: fragmentOf('beginInvocationInterlock(); endInvocationInterlock()') };

testRules('fragment stage', [
  ['fragment.targets is undefined', [], undefined, fragment('targets')],
  ['fragment.targets has 9', repeated(8, null), repeated(9, null), fragment('targets')],
  ['fragment.targets[0].format', 'rgba8unorm', 'depth32float', target('format')],
  ['fragment.targets[0].writeMask', 15, 16, target('writeMask')],
  blendRule('operation', 'max', 'multiply'),
  blendRule('srcFactor', 'constant', 'two'),
  blendRule('dstFactor', 'src-alpha-saturated', 'two'),
  ['fragment.targets[0].blend.alpha', blendFrom('one'), { color: {} }, target('blend')],
  [
    'r32uint cannot blend',
    undefined,
    blendFrom('one'),
    target('blend', { format: 'r32uint' }, fragmentOf('', 'u32')),
  ],
  ['of format rgba8uint, needs vec4<u32>', 'rgba8unorm', 'rgba8uint', target('format')],
  [
    'of format rgba8unorm, needs vec4<f32>',
    0b0111,
    0b1111,
    target('writeMask', {}, fragmentOf('', 'vec3f')),
  ],
  [
    'of format r8unorm, needs vec4<f32>',
    blendFrom('src'),
    blendFrom('src-alpha'),
    target('blend', { format: 'r8unorm' }, fragmentOf('', 'f32')),
  ],
  ['@location(8)', writingTo(7), writingTo(8), fragment('code')],
  ['fragment.earlyFragmentTests is 1', true, 1, fragment('earlyFragmentTests')],
  ['fragment.earlyAndLateFragmentTests', true, 1, fragment('earlyAndLateFragmentTests')],
  ['fragment.overrideCoverage', true, 1, fragment('overrideCoverage')],
  [
    'fragment.postDepthCoverage is true',
    true,
    false,
    fragment('earlyFragmentTests', { postDepthCoverage: true }),
  ],
  ['fragment.depthLayout', 'greater', 'any', fragment('depthLayout')],
  [
    'fragment.stencilRefLayout.front',
    { front: 'less' },
    { front: 'any' },
    fragment('stencilRefLayout'),
  ],
  [
    'fragment.stencilRefLayout.back',
    { back: 'unchanged' },
    { back: 'any' },
    fragment('stencilRefLayout'),
  ],
  ["fragment.interlock is 'pixel'", 'pixel-ordered', 'pixel', fragment('interlock')],
  [
    'fragment.interlock must give its mode',
    'sample-unordered',
    undefined,
    fragment('interlock', INTERLOCKED),
  ],
]);
