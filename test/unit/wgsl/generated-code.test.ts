import { expect, test } from 'vitest';
import { parseModule, translateStage } from '../../../src/wgsl/index.js';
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
  ['a counted loop', 'for (var i = 0; i < 4; i++) { if i == u.x { break; } sum += slope(i); }'],
  ['a branch on a uniform', 'if u.y > 0 { sum = slope(2); } else { return; }'],
  ['a varying branch with no derivative', 'if position.x > 1 { sum = 1; } sum = dpdx(sum);'],
])('%s needs no mask', (_, body) => {
  const shader = (uniform: string) => `
    ${uniform} u: vec2i;
    fn slope(n: i32) -> f32 { if n > 1 { return 0; } return dpdx(f32(n)); }
    ${fragment(`var sum = 0.0; ${body}`)}`;
  const masked = /user_active\d+\./;
  expect(translate(shader('@group(0) @binding(0) var<uniform>')).code).not.toMatch(masked);
  if (body.includes('u.')) expect(translate(shader('var<private>')).code).toMatch(masked);
});

test('code in a quad is written four times, however deep it lies', () => {
  const nested = `${'if position.x > 1 { '.repeat(30)} _ = dpdx(sinh(cube(position.y))); ${'}'.repeat(30)}`;
  const { code } = translate(`fn cube(a: f32) -> f32 { return pow(a, 3); } ${fragment(nested)}`);
  expect(occurrences(code, 'sinh(')).toBe(4);
  expect(occurrences(code, 'pow('), 'a function without state is shared').toBe(1);
});

test('each lane reads attachments as itself', () => {
  const { code } = translate(fragment('_ = dpdx(colorAttachmentRead(1, 3));'), {
    colorReadTypes: [undefined, 'f32'],
  });
  for (const lane of [0, 1, 2, 3])
    expect(code).toContain(`read_color_attachment_1(${lane}u, u32(3))`);
});
