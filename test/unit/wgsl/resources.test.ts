import { expect, test } from 'vitest';
import { expectRejected, fragment, translate, vertex } from './translate.js';

const layoutOf = (declaration: string) =>
  translate(`@group(0) @binding(0) ${declaration}; ${fragment('_ = &r;')}`).resources[0]?.layout;

test('only used resources count, in order, and they are renumbered in that order', () => {
  const { resources, code } = translate(`
    @group(2) @binding(0) var<uniform> c: f32;
    @group(0) @binding(9) var<uniform> b: f32;
    @group(0) @binding(9) var<uniform> unused: f32;
    @group(0) @binding(10) var<uniform> shadowed: f32;
    @group(0) @binding(3) var<uniform> a: f32;
    fn read() -> f32 { return b; }
    ${fragment('let shadowed = c; let a = a + read() + shadowed;')}`);
  expect(resources.map(({ name, group, binding }) => `${name} ${group} ${binding}`)).toEqual([
    'a 0 3',
    'b 0 9',
    'c 2 0',
  ]);
  expect(code).toContain('@group(1) @binding(2) var<uniform> user_c_');
});

test.each([
  ['vec3f', 12],
  ['mat3x3f', 48],
  ['mat4x2<f16>', 16],
  ['array<vec3f, 2>', 32],
  ['array<vec3f>', 16],
  ['S; struct S { a: vec3f, b: f32 }', 16],
  ['S; struct S { a: f32, b: vec3f, c: atomic<u32>, d: f32 }', 48],
  ['S; struct S { @size(20) a: f32, @align(32) b: f32 }', 64],
  ['S; struct S { a: u32, rest: array<vec2f> }', 16],
])('a buffer of %s needs %i bytes', (type, size) => {
  expect(layoutOf(`var<storage, read_write> r: ${type}`)?.buffer?.minBindingSize).toBe(size);
});

test.each([
  ['var<uniform> r: f32', { buffer: { type: 'uniform' } }],
  ['var<storage> r: f32', { buffer: { type: 'read-only-storage' } }],
  ['var<storage, read_write> r: f32', { buffer: { type: 'storage' } }],
  ['var r: sampler', { sampler: { type: 'filtering' } }],
  ['var r: sampler_comparison', { sampler: { type: 'comparison' } }],
  ['var r: texture_external', { externalTexture: {} }],
  ['var r: texture_3d<i32>', { texture: { sampleType: 'sint', viewDimension: '3d' } }],
  [
    'var r: texture_depth_cube_array',
    { texture: { sampleType: 'depth', viewDimension: 'cube-array' } },
  ],
  ['var r: texture_multisampled_2d<u32>', { texture: { sampleType: 'uint', multisampled: true } }],
  [
    'var r: texture_storage_2d_array<r32uint, read_write>',
    { storageTexture: { access: 'read-write', format: 'r32uint', viewDimension: '2d-array' } },
  ],
])('the layout of %s', (declaration, layout) => {
  expect(layoutOf(declaration)).toMatchObject(layout);
});

test('a float texture is filterable only if it meets a sampler, through any calls', () => {
  const { resources } = translate(`
    @group(0) @binding(0) var loaded: texture_2d<f32>;
    @group(0) @binding(1) var sampled: texture_2d<f32>;
    @group(0) @binding(2) var s: sampler;
    fn outer(a: texture_2d<f32>, b: texture_2d<f32>) { inner(b); _ = textureLoad(a, vec2(0), 0); }
    fn inner(t: texture_2d<f32>) { _ = textureGather(0, t, s, vec2f()); }
    ${fragment('outer(loaded, sampled);')}`);
  const types = resources.map(({ layout }) => layout.texture?.sampleType);
  expect(types).toEqual(['unfilterable-float', 'float', undefined]);
});

test('a sampler that meets a depth or an integer texture must not filter', () => {
  const { resources } = translate(`
    @group(0) @binding(0) var forDepth: sampler;
    @group(0) @binding(1) var forIntegers: sampler;
    @group(0) @binding(2) var depth: texture_depth_2d;
    @group(0) @binding(3) var integers: texture_2d<u32>;
    fn read(s: sampler) { _ = textureSample(depth, s, vec2f()); }
    ${fragment('read(forDepth); _ = textureGather(0, integers, forIntegers, vec2f());')}`);
  const types = resources.flatMap(({ layout }) => layout.sampler?.type ?? []);
  expect(types).toEqual(['non-filtering', 'non-filtering']);
});

const BOUND = '@group(0) @binding(0) var';

test.each([
  [`${BOUND}<uniform> a: f32; ${BOUND}<uniform> »b: f32; ${fragment('_ = a + b;')}`, 'both used'],
  [`@group(0) var<uniform> »a: f32; ${fragment('_ = a;')}`, 'needs @binding'],
  [`var<workgroup> »a: f32; ${fragment('_ = a;')}`, 'must be private'],
  [`${BOUND}<storage, read_write> »a: f32; ${vertex('_ = a;')}`, 'writable storage'],
  [`${BOUND} »a: texture_storage_2d<r32uint, write>; ${vertex('_ = a;')}`, 'writable storage'],
])('%s is rejected', (code, message) => expectRejected(code, message));

test.each([
  ['array<mat3x3f, 2>', '', true],
  ['vec2h', '', false],
  ['array<vec4f, 4096>', '', false],
  ['buffer<16>', '', false],
  ['f32', 'let p: ptr<uniform, f32> = &u;', false],
])('a uniform of %s beside "%s" can be tabled: %s', (type, body, expected) => {
  const code = `@group(0) @binding(0) var<uniform> u: ${type}; ${fragment(`_ = &u; ${body}`)}`;
  expect(translate(code).resources[0]?.canBeTabled).toBe(expected);
});
