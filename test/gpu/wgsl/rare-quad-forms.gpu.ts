// Corners of WGSL that no generator writes, each across a derivative.
import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { onlyValidate } from '../../fuzz/validating-device.js';
import { compilesIfValid } from '../../fuzz/wgsl/compiles.js';
import { gpuTest } from '../../harness/gpu-test.js';
import { FORCES_LOCKSTEP } from './quad-methods.js';
import { fragment } from './target.js';

const TEXTURE =
  '@group(0) @binding(1) var t: texture_2d<f32>; @group(0) @binding(2) var s: sampler;';
const BUFFER = `struct Words { a: atomic<u32>, b: array<f32> }
  @group(0) @binding(0) var<storage, read_write> w: Words;`;
const QUIET = '@diagnostic(off, derivative_uniformity)';
const nest = (open: string, core: string, depth: number) =>
  open.repeat(depth) + core + '}'.repeat(depth);

const FORMS: Record<string, [declarations: string, body: string]> = {
  'a texture in a let': [
    TEXTURE,
    `let a = t; let b = s; let c = textureSample(a, b, position.xy);
      _ = dpdx(c) + textureSample(a, b, c.xy);`,
  ],
  "an exchange's result": [
    BUFFER,
    `var r = atomicCompareExchangeWeak(&w.a, 1, x); _ = dpdx(position.x);
      r = atomicCompareExchangeWeak(&w.a, 2, x); _ = dpdx(f32(r.old_value));`,
  ],
  'pointers into a buffer': [
    BUFFER,
    `let p = &w.b; let n = arrayLength(p); _ = dpdx(f32(n)); (*p)[n - 1] = 2; let q = &w.a;
      _ = dpdy(f32(atomicAdd(q, 1)));`,
  ],
  'members through a pointer': [
    'struct S { a: vec2f }',
    `var v: S; let p = &v; p.a.x = position.x; _ = dpdx(p.a); p.a[1] += 1; _ = dpdx(p.a[x]);`,
  ],
  'constants that size arrays': [
    '',
    `const N = 3; var a: array<f32, N>; { const N = 4; var b = array<f32, N>(); b[x] = 1;
      a[0] = dpdx(b[y]); _ = dpdx(b[0]); } const_assert N == 3; _ = dpdx(a[x]);`,
  ],
  'a const or a let in a for': [
    '',
    `for (const n = 2; x < n; ) { _ = dpdx(f32(n)); break; }
      for (let n = dpdx(position.x); n > 5; ) { return position; }`,
  ],
  'attributes on statements': [
    '',
    `${QUIET} if x > 1 ${QUIET} { _ = dpdx(position.x); }
      ${QUIET} switch x { default { _ = dpdx(1.0); } }
      ${QUIET} for (var i = 0; i < 2; i++) { if y > 1 { return position; } }`,
  ],
  'attributes on functions': [
    `fn f(a: f32) -> f32 ${QUIET} { if a > 1 { return dpdx(a); } else { return 1; } }
      @must_use ${QUIET} fn g(a: f32) -> f32 { return dpdx(a); }`,
    '_ = f(position.x) + f(1) + g(2) + g(3);',
  ],
  'a constant frexp and a private modf': [
    'const R = frexp(1.5); var<private> q = modf(1.5);',
    'var r = R; _ = dpdx(q.fract); q.whole = 2; _ = dpdx(r.fract + q.whole);',
  ],
  'private variables with inferred types': [
    `var<private> a = array(1, 2); var<private> m = mat2x2(1, 2, 3, 4);
      fn f() -> f32 { a[0]++; m[0].x += 1; return dpdx(m[0].x + f32(a[1])); }`,
    '_ = f() + f();',
  ],
  'overrides that steer': [
    'override N = 3; override B: bool = true; override F: f32 = 2;',
    `var sum = 0.0; for (var i = 0; i < N; i++) { sum += dpdx(F * sum); }
      if B { sum = dpdx(F); } switch N { case 3 { _ = dpdx(sum); } default {} }`,
  ],
  'pointers to a uniform': [
    `struct U { m: mat3x2f, a: array<vec4f, 2> } @group(0) @binding(0) var<uniform> u: U;
      fn f(p: ptr<uniform, U>) -> f32 { return dpdx((*p).a[1].x); }`,
    'let c = u.a; let p = &u.m; _ = dpdx((*p)[x]); _ = f(&u) + dpdx(c[x].x);',
  ],
  'constant offsets': [
    TEXTURE +
      ' const O = vec2(1, -8); struct U { b: f32 } @group(0) @binding(0) var<uniform> u: U;',
    `const L = O.yx;
      _ = textureSampleBias(t, s, vec2(0.5), position.z, L);
      _ = textureSampleBias(t, s, vec2(1), u.b, O);
      _ = textureSampleBias(t, s, position.xy, 1, vec2i());
      _ = textureSample(t, s, vec2(), -O / 2);`,
  ],
  'an external texture': [
    `@group(0) @binding(1) var e: texture_external; @group(0) @binding(2) var s: sampler;
      fn f(e: texture_external, s: sampler, a: vec2f) -> vec4f {
        let c = textureSampleBaseClampToEdge(e, s, a);
        return dpdx(c) + c;
      }`,
    '_ = f(e, s, position.xy) + f(e, s, position.yx);',
  ],
  'a storage texture as a parameter': [
    `@group(0) @binding(1) var i: texture_storage_2d<r32uint, read_write>;
      fn f(i: texture_storage_2d<r32uint, read_write>, a: u32) -> f32 {
        let c = textureLoad(i, vec2(a));
        textureStore(i, vec2(a), c + 1);
        return dpdx(f32(c.x)) + f32(c.y);
      }`,
    '_ = f(i, x) + f(i, y);',
  ],
  'the results of other texture functions': [
    `@group(0) @binding(1) var d: texture_depth_2d;
      @group(0) @binding(2) var c: sampler_comparison;
      @group(0) @binding(3) var m: texture_multisampled_2d<i32>;`,
    `let a = textureSampleCompare(d, c, position.xy, 1);
      let g = textureGatherCompare(d, c, position.xy, 1); let l = textureLoad(m, vec2(x), 1);
      let n = textureNumSamples(m); _ = dpdx(a);
      _ = dpdx(g + a + vec4f(l + 1i) + f32(n + 1u));`,
  ],
  'deep branches': [
    '',
    nest('if x > 1 {', '_ = dpdx(position.x); if y > 1 { return position; }', 58),
  ],
  'deep loops': [
    '',
    nest('for (var i = 0u; i < x; i++) {', '_ = dpdx(position.x); if y > 1 { break; }', 24),
  ],
  'deep short circuits': [
    '',
    `_ = f32(${'x > 1 || ('.repeat(30)}dpdx(position.x) > 1${')'.repeat(30)});`,
  ],
  'aliases of every kind': [
    `alias P = ptr<function, vec2f>; alias X = texture_2d<f32>; alias V = vec2<F>;
      alias F = f32; fn f(p: P, a: X) -> V { *p = dpdx(*p); return V(textureDimensions(a)); }` +
      TEXTURE,
    'var v: V= V(1); _ = f(&v, t) < V(bitcast<F>(x));',
  ],
  'calls in loop headers': [
    `fn f() { _ = dpdx(1.0); }
      fn g(b: bool, m: mat2x2f) -> bool { return b && dpdx(m[0].x) > 0; }`,
    `f(); for (f(); g(true, mat2x2f()); f()) { if g(x > 1, mat2x2(1,2,3,4)) { continue; } }
      while g(false, mat2x2f()) {}`,
  ],
  'a loop in a continuing block': [
    '',
    `loop { let a = dpdx(position.x); if a > 1 { continue; }
      continuing { if a > 2 { discard; } loop { if dpdy(a) > 0 { break; } }
      break if a > dpdx(a); } }`,
  ],
  'lets that would be faults as constants': [
    '',
    `let a = 0; let big = 40u; var arr = array(1, 2); _ = dpdx(position.x);
      _ = dpdx(f32(7 / a + (1 << big) + arr[a + 5]));`,
  ],
  'arguments that would be faults as constants': [
    `fn f(a: i32, b: f32) -> f32 { var arr = array(1, 2);
      return dpdx(f32(7 / a + arr[a + 5])) + clamp(1, b, -1) + smoothstep(b, b, 1); }`,
    '_ = f(0, 2);',
  ],
};

gpuTest('rare forms across a derivative give valid kernels', async ({ requestDevice }) => {
  const device = await requestDevice();
  onlyValidate(device);
  const raster = createRasterizer(device);
  const accepted = new Set<string>();
  for (const [name, [declarations, body]] of Object.entries(FORMS)) {
    for (const start of ['', FORCES_LOCKSTEP]) {
      const code = `diagnostic(off, derivative_uniformity);
        ${declarations} ${fragment(`${start} ${body} return position;`)}`;
      const isValid = await compilesIfValid(raster, code).catch((cause) => {
        throw new Error(name, { cause });
      });
      if (isValid) accepted.add(name);
    }
  }
  // No compiler has all of WGSL. Naga itself refuses seven of these.
  expect(accepted.size).to.be.at.least(Object.keys(FORMS).length - 7);
});
