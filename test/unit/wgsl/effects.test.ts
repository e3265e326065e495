import { expect, test } from 'vitest';
import { expectRejected, fragment, translate, vertex } from './translate.js';

const PRELUDE = `
  struct Data { plain: u32, counter: atomic<u32> }
  @group(0) @binding(0) var<storage, read_write> data: Data;
  @group(0) @binding(1) var image: texture_2d<f32>;
  @group(0) @binding(2) var s: sampler;
  @group(0) @binding(3) var shadow: texture_depth_2d;
  @group(0) @binding(4) var comparing: sampler_comparison;
  @group(0) @binding(5) var canvas: texture_storage_2d<r32uint, write>;
  override count = 2;
  fn three() { for (var i = 0; i < 3; i++) {} }`;

const effectsOf = (body: string) =>
  translate(`${PRELUDE} fn called() { ${body} } ${fragment('called();')}`, {
    constants: { count: 6 },
    colorReadTypes: ['f32', undefined, 'u32'],
  }).effects;

const NONE = {
  discards: false,
  writesStorage: false,
  needsQuads: false,
  usesInterlock: false,
  colorReads: [],
  readsDepth: false,
  readsStencil: false,
  loopIterations: 0,
  cost: expect.any(Number),
};

test.each([
  ['var copy = data.plain + atomicLoad(&data.counter); copy++;', {}],
  ['_ = textureSampleCompare(shadow, comparing, vec2f(), 0.5);', {}],
  ['discard;', { discards: true }],
  ['terminateInvocation();', { discards: true }],
  ['let p = &data; let q = (p); q.plain++;', { writesStorage: true }],
  ['_ = atomicMax(&data.counter, 1);', { writesStorage: true }],
  ['textureStore(canvas, vec2(0), vec4(1));', { writesStorage: true }],
  // A round of slices is a loop over the lanes.
  ['_ = fwidthCoarse(1.0);', { needsQuads: true, loopIterations: 1 }],
  ['_ = textureSampleBias(image, s, vec2f(), 1);', { needsQuads: true, loopIterations: 1 }],
  ['_ = quadSwapX(dpdx(1.0));', { needsQuads: true, loopIterations: 2 }],
  ['beginInvocationInterlock();', { usesInterlock: true }],
  ['_ = depthAttachmentRead(0);', { readsDepth: true }],
  ['_ = stencilAttachmentRead(0u);', { readsStencil: true }],
  [
    'const l = 2; _ = colorAttachmentRead(l, 0); _ = colorAttachmentRead(0, 1);',
    { colorReads: [0, 2] },
  ],
])('the effects of %s', (body, effects) => {
  expect(effectsOf(body)).toEqual({ ...NONE, ...effects });
});

test.each([
  ['for (var i = 0; i < 10; i++) {}', 10],
  ['for (var i = 1u; i <= 10; i += 3) {}', 4],
  ['for (var i = 5; -1 < i; i = i - 2) {}', 3],
  ['for (var i = 0; i != count; i++) {}', 6],
  ['let n = 2.0; for (var t = 0.0; t < n; t += 0.25) {}', 8],
  ['for (var i = 0; i < 10; i++) { three(); } three();', 10 + 10 * 3 + 3],
  ['for (var i = 0u; i < data.plain; i++) { three(); }', 32 + 32 * 3],
  ['for (var i = 0; i < 10; i++) { i--; }', 32],
  ['for (var i = 0; i < 10; i++) { let p = &i; }', 32],
  ['for (var i = 9u; i >= 0; i--) {}', 32],
  ['for (var i = 0; i != 5; i += 2) {}', 32],
  ['loop { break; }', 32],
])('%s runs up to %i iterations', (body, iterations) => {
  expect(effectsOf(body).loopIterations).toBe(iterations);
});

test.each([
  [`fn f() { »discard; } ${vertex('f();')}`, 'only in the fragment stage'],
  [vertex('_ = »dpdx(1.0);'), 'only in the fragment stage'],
  [vertex('_ = »depthAttachmentRead(0);'), 'only in the fragment stage'],
  [fragment('»workgroupBarrier();'), 'only in the compute stage'],
  [fragment('_ = »subgroupAdd(1);'), 'of the subgroup functions, only the quad ones'],
  [vertex('_ = »quadSwapX(1.0);'), 'only in the fragment stage'],
  [fragment('_ = »quadBroadcast(1.0);'), 'takes 2 arguments, not 1'],
  [fragment('_ = »depthAttachmentRead();'), 'takes 1 argument, not 0'],
  [fragment('let l = 0; _ = colorAttachmentRead(»l, 0);'), 'must be a const-expression'],
  [fragment('_ = »colorAttachmentRead(1, 0);'), 'has no colour target'],
  [fragment('{ let a = 1; } _ = »a;'), "'a' is not declared"],
  [fragment('var a = 1.0; let p = &a; _ = dpdx(»p(1));'), 'neither a function nor a type'],
  [fragment('_ = »ShaderInput();'), 'is not declared'],
  [`fn f() { g(); } fn g() { »f(); } ${fragment('f();')}`, 'is recursive'],
  [`${fragment('»other();')} @fragment fn other() {}`, 'cannot be called'],
])('%s is rejected', (code, message) => expectRejected(code, message));

test('an entry point must exist in the stage that asks for it', () => {
  expectRejected('@fragment fn »main() {}', "no @vertex entry point 'main'", { stage: 'vertex' });
});

test.each([
  ['_ = vec4f(sin(1.0) * 2, position.xyz);', 0],
  ['_ = max(sin(position.x), 1) * 2;', 26],
  ['if position.x > 0 { twice(1); } else { twice(2); }', 3 + 2 * 6],
  ['for (var i = 0; i < 10; i++) { twice(i); }', 10 * (6 + 6)],
  ['while position.x > 0 { _ = stored; }', 8 * (3 + 100)],
])('the cost of %s is %i', (body, cost) => {
  const declarations = `@group(0) @binding(0) var<storage> stored: u32;
    fn twice(a: i32) -> i32 { return a + a + 1; }`;
  expect(translate(declarations + fragment(body)).effects.cost).toBe(cost);
});
