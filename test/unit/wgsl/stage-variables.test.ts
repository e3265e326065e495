import { expect, test } from 'vitest';
import { expectRejected, translate } from './translate.js';

test('locations are sorted, and their defaults filled in', () => {
  const { inputs } = translate(`
    enable f16;
    struct In {
      @location(7) @interpolate(linear, centroid) a: vec3h,
      @builtin(point_coord) b: vec2f,
      @location(2) @interpolate(flat) c: vec2<i32>,
    }
    alias Input = In;
    @fragment fn main(in: Input, @location(0) d: f32, @builtin(fully_covered) e: bool) {}`);
  const rows = inputs.locations.map((it) => [
    it.location,
    it.scalar,
    it.components,
    it.interpolation,
    it.sampling,
  ]);
  expect(rows).toEqual([
    [0, 'f32', 1, 'perspective', 'center'],
    [2, 'i32', 2, 'flat', 'first'],
    [7, 'f32', 3, 'linear', 'centroid'],
  ]);
  expect([...inputs.builtins.keys()]).toEqual(['point_coord', 'fully_covered']);
});

test('the barycentric built-ins have the interpolation of their name, and any sampling', () => {
  const { inputs } = translate(`@fragment fn main(
    @builtin(barycentric) @interpolate(perspective, centroid) a: vec3f,
    @builtin(barycentric_no_perspective) b: vec3f,
  ) {}`);
  expect(inputs.barycentrics).toEqual([
    { name: 'barycentric', interpolation: 'perspective', sampling: 'centroid' },
    { name: 'barycentric_no_perspective', interpolation: 'linear', sampling: 'center' },
  ]);
});

test('an array built-in reports its count, and an integer attribute need not be flat', () => {
  const { outputs, directives } = translate(`
    enable clip_distances, f16; enable primitive_index; requires packed_4x8_integer_dot_product;
    struct Out { @builtin(position) p: vec4f, @builtin(clip_distances) d: array<f32, 1 + 2> }
    @vertex fn main(@location(0) id: u32) -> Out { return Out(); }`);
  expect(Object.fromEntries(outputs.builtins)).toEqual({ position: 1, clip_distances: 3 });
  expect(directives).toBe('enable f16;\nrequires packed_4x8_integer_dot_product;');
});

test('the second blend source has a member of its own', () => {
  const { outputs, code } = translate(`
    struct Out { @location(0) @blend_src(1) b: vec4f, @location(0) @blend_src(0) a: vec4f }
    @fragment fn main() -> Out { return Out(); }`);
  expect(outputs.locations.map((it) => it.blendSource)).toEqual([0, 1]);
  expect(code).toMatch(/\.location_0_1 = \w+\.b;/);
});

const returning = (members: string, stage = 'fragment') =>
  `struct O { ${members} } @${stage} fn f() -> O { return O(); }`;

test.each([
  ['@fragment fn f(»@builtin(constructor) a: u32) {}', 'is not a fragment input'],
  ['@fragment fn f(»@builtin(frag_depth) a: f32) {}', 'is not a fragment input'],
  ['@fragment fn f(»@builtin(fragment_size) a: vec2i) {}', 'must be of type vec2<u32>'],
  ['@fragment fn f(@builtin(layer) a: u32, »@builtin(layer) b: u32) {}', 'two fragment inputs'],
  ['@fragment fn f(@location(1) a: f32, »@location(1) b: f32) {}', 'two fragment inputs'],
  ['@fragment fn f(»@location(0) a: u32) {}', 'needs @interpolate(flat)'],
  ['@fragment fn f(»@location(0) a: bool) {}', 'numeric scalar or vector'],
  ['@fragment fn f(@location(0) »@interpolate(flat, sample) a: f32) {}', 'allows first, either'],
  ['@fragment fn f(@location(0) »@invariant a: f32) {}', '@invariant applies only'],
  ['@fragment fn f(»@builtin(barycentric) a: vec2f) {}', 'must be of type vec3<f32>'],
  ['@vertex fn f(»@builtin(barycentric) a: vec3f) {}', 'is not a vertex input'],
  ['@fragment fn f(@builtin(barycentric) »@interpolate(flat) a: vec3f) {}', 'with perspective'],
  [
    '@fragment fn f(@builtin(barycentric_no_perspective) »@interpolate(perspective) a: vec3f) {}',
    'must start with linear',
  ],
  [
    '@fragment fn f(@builtin(barycentric) »@interpolate(perspective, first) a: vec3f) {}',
    'allows center, centroid, sample',
  ],
  ['@fragment fn f(@builtin(point_coord) »@interpolate(linear) a: vec2f) {}', 'applies only to'],
  ['@fragment fn f(a: »f32) {}', 'needs either @location or @builtin'],
  ['@vertex fn »f() {}', 'must return @builtin(position)'],
  [returning('»@location(0) a: i32', 'vertex'), 'needs @interpolate(flat)'],
  [returning('»@builtin(cull_distances) a: array<f32, 9>', 'vertex'), 'n up to 8'],
  [returning('@location(0) »@blend_src(1) a: vec4f'), 'exactly two outputs'],
  [returning('@location(1) »@blend_src(0) a: vec4f'), 'at @location(0)'],
])('%s is rejected', (code, message) => expectRejected(code, message));
