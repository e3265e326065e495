import { describe, expect, test } from 'vitest';
import { parseModule, translateStage, type StageOptions } from '../../../src/wgsl/index.js';
import { descendantsOf } from '../../../src/wgsl/syntax/tree.js';
import { fragment, translate } from './translate.js';

const WORDS = '@group(0) @binding(0) var<storage, read_write> words: array<u32>;';
const occurrences = (text: string, part: string) => text.split(part).length - 1;

test('every declared name starts with user_, support functions aside', () => {
  const { code } = translate(`${WORDS}
    struct S { a: f32 } alias A = S; var<private> p: A;
    fn f(a: f32) -> f32 { const c = 1; if a > c { discard; } return dpdx(a); }
    ${fragment('for (var i = 0.0; i < f(p.a); i += 1) { words[0] += u32(f(i)); }')}`);
  const names = parseModule(code)
    .unit.declarations.flatMap(descendantsOf)
    .flatMap((node) => (node.kind === 'identifier' && node.declaration ? [node.name] : []));
  expect(names).toContain('user_main_quad');
  expect(names.filter((name) => !name.startsWith('user_'))).toEqual([]);
});

test('the code depends only on what the entry point reaches', () => {
  const entry = `fn f(a: f32) {} ${fragment('f(1);')}`;
  const module = parseModule(`fn g(a: f32) { discard; } @fragment fn other() { g(1); } ${entry}`);
  const codeOf = (entryPoint: string) =>
    translateStage(module, { stage: 'fragment', entryPoint, constants: {} }).code;
  expect(codeOf('other')).toContain('discarded');
  expect(codeOf('main')).toBe(translate(entry).code);
});

test('a shader that cannot end and has no helpers gets no flag and no guard', () => {
  const { code } = translate(`${WORDS} ${fragment('while words[0] < 9 { words[0]++; }')}`);
  expect(code).not.toMatch(/\bif\b|var<private>/);
});

test('a function that only return leaves stays valid when its loop gains an exit', () => {
  const { code } = translate(`
    fn f() -> f32 { loop { if true { return 1; } discard; } }
    ${fragment('_ = f();')}`);
  const [f] = parseModule(code).unit.declarations;
  expect(f?.kind === 'function' && f.body.statements.at(-1)?.kind).toBe('return');
});

test.each([
  ['a counted loop', 'for (var i = 0; i < u.x; i++) { sum += dpdx(f32(i)); }'],
  ['a branch on a uniform', 'if u.y > 0 { sum = slope(u.x); } else { sum = dpdy(sum); }'],
  ['a varying branch with no derivative', 'if position.x > 1 { sum = 1; } sum = dpdx(sum);'],
])('in lockstep, %s never asks whether any lane is there', (_, body) => {
  const codeWith = (uniform: string) =>
    translate(
      `${uniform} u: vec2i;
      fn slope(n: i32) -> f32 { var it = 0.0; if n > 1 { it = dpdx(f32(n)); } return it; }
      ${fragment(`var sum = 0.0; ${body}`)}`,
      { allowsSlices: false },
    ).code;
  const inAnyLane = /\w+_lane1 \| \w+_lane2/;
  expect(codeWith('@group(0) @binding(0) var<uniform>')).not.toMatch(inAnyLane);
  if (body.includes('u.')) expect(codeWith('var<private>')).toMatch(inAnyLane);
});

describe.each(['slices', 'lockstep'])('by %s', (method) => {
  const codeOf = (shader: string, options?: Partial<StageOptions>) => {
    const stage = translate(shader, { ...options, allowsSlices: method === 'slices' });
    expect(stage.quadMethod).toBe(method);
    return stage.code;
  };

  test.each([0, 30])('the shader stands once, with a derivative %i branches deep', (depth) => {
    const core = 'sum += cosh(position.x); sum += tanh(dpdx(sinh(cube(position.y))));';
    const nested = `${'if position.x > 1 { '.repeat(depth)} ${core} ${'}'.repeat(depth)}`;
    const code = codeOf(`${WORDS} fn cube(a: f32) -> f32 { return pow(a, 3); }
      ${fragment(`var sum = 0.0; ${nested} words[0] = u32(asinh(sum));`)}`);
    for (const part of ['cosh(', 'tanh(', 'asinh(', 'pow(', 'user_words_0['])
      expect(occurrences(code, part), part).toBe(1);
    expect(occurrences(code, ' sinh(') + occurrences(code, '(sinh('), 'the operand').toBe(1);
  });

  test('a function with a derivative stands once, however often it is called', () => {
    const calls = Array.from({ length: 9 }, (_, i) => `_ = slope(position.x * ${i});`).join(' ');
    const code = codeOf(`fn slope(a: f32) -> f32 { return tanh(dpdx(a)); } ${fragment(calls)}`);
    expect(occurrences(code, 'tanh(')).toBe(1);
  });

  test('each lane reads attachments as itself', () => {
    const code = codeOf(fragment('_ = dpdx(colorAttachmentRead(1, 3));'), {
      colorReadTypes: [undefined, 'f32'],
    });
    expect(code).toContain('user_lane = ');
    expect(code).toContain('read_color_attachment_1(user_lane, u32(3))');
    expect(code).not.toMatch(/read_color_attachment_1\(\d/);
  });

  test.each([
    ['texture_cube<f32>', 'position.xyz'],
    ['texture_cube_array<f32>', 'position.xyz, 1'],
    ['texture_3d<f32>', 'position.xyz'],
  ])('a %s is sampled without gradients', (type, place) => {
    const code = codeOf(`@group(0) @binding(0) var t: ${type}; @group(0) @binding(1) var s: sampler;
      ${fragment(`_ = textureSample(t, s, ${place}) + textureSampleBias(t, s, ${place}, 1);`)}`);
    expect(code.match(/textureSample\w*/g)).toEqual(['textureSampleLevel', 'textureSampleLevel']);
  });
});

test('a chain of && gets its bypasses, even if only resources decide it', () => {
  const chain = Array.from({ length: 9 }, (_, i) => `words[${i}] > 0`).join(' && ');
  const shader = `${WORDS} ${fragment(`const A = true && true; _ = ${chain};`)}`;
  expect(occurrences(translate(shader, { bypassesBranches: true }).code, 'always_true()')).toBe(8);
  expect(translate(shader).code).not.toContain('always_true()');
});

test('no slice repeats a store to a texture that a function is given', () => {
  const { quadMethod } = translate(`alias Canvas = texture_storage_2d<r32float, read_write>;
    @group(0) @binding(0) var canvas: Canvas;
    fn bump(it: Canvas) -> f32 {
      let old = textureLoad(it, vec2(0));
      textureStore(it, vec2(0), old + 1);
      return old.x;
    }
    fn slope(it: Canvas) -> f32 { return dpdx(bump(it)); }
    fn rest() { for (var i = 0; i < 99; i++) { _ = textureDimensions(canvas); } }
    ${fragment('_ = slope(canvas); rest();')}`);
  expect(quadMethod).toBe('lockstep');
});

test('each fixed part of a uniform is loaded once, and an indexed part or a pointer stays', () => {
  const shader = `struct Light { color: vec4f } alias Lights = array<Light, 4>;
    struct Scene { lights: Lights, view: mat4x4f, unused: f32 }
    @group(0) @binding(0) var<uniform> scene: Scene;
    ${fragment(`let i = u32(position.x); let p = &scene.lights[0];
      _ = scene.view[i] * scene.view * scene.lights[2].color.x + scene.lights[i].color + p.color;`)}`;
  const { code } = translate(shader, { hoistsUniforms: true });
  const [body, loader] = code.split('fn user_hoist_uniforms');
  expect(loader!.match(/scene_0[^;]*/g)).toEqual(['scene_0.view', 'scene_0.lights[2].color']);
  expect(body!.match(/scene_0\.[\w[\]]+/g)).toEqual([
    'scene_0.lights[0]',
    'scene_0.lights[user_i_0]',
  ]);
});

test('a sample knows every texture that may reach it, and one that is left alone keeps its quads', () => {
  const stage = translate(`
    @group(0) @binding(0) var s: sampler;
    @group(0) @binding(1) var a: texture_2d<f32>;
    @group(0) @binding(2) var b: texture_2d<f32>;
    @group(0) @binding(3) var layers: texture_2d_array<f32>;
    fn either(t: texture_2d<f32>, uv: vec2f) -> vec4f { return textureSample(t, s, uv); }
    ${fragment('_ = either(a, position.xy) + either(b, position.xy) + textureSample(layers, s, position.xy, 1);')}`);
  expect(stage.levelledSamples()).toMatchObject([
    { textures: [3], samplers: [0] },
    { textures: [2, 1], samplers: [0] },
  ]);
  expect(stage.atBaseLevel([true, false]).effects.needsQuads).toBe(true);
  const { effects, code, resources } = stage.atBaseLevel([true, true]);
  expect(effects.needsQuads).toBe(false);
  expect(code).toContain('.xy, 1, 0)');
  expect(resources).toEqual(stage.resources);
});

const sampling = (body: string) =>
  translate(`
    @group(0) @binding(0) var s: sampler;
    @group(0) @binding(1) var t: texture_2d<f32>;
    ${fragment(`let uv = position.xy; ${body}`)}`);

test.each([
  'textureSampleBias(t, s, uv, textureSample(t, s, uv).x)',
  'textureSampleLevel(t, s, uv, textureSample(t, s, uv).x)',
  'textureSampleGrad(t, s, uv, textureSample(t, s, uv).xy, uv)',
])('at the base level, the inner sample of %s stays within its select', (call) => {
  const { code } = sampling(`_ = ${call};`).atBaseLevel([true, true]);
  expect(code).toMatch(/select\(textureSampleLevel\(/);
});

test('at the base level, the derivative of an abstract integer stays a float', () => {
  const stage = sampling('let bias = dpdx(1); _ = textureSampleBias(t, s, uv, bias);');
  expect(stage.atBaseLevel([true]).code).not.toMatch(/bias_0 = \(1\)/);
});
