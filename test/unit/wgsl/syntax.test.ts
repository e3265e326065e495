import { describe, expect, test } from 'vitest';
import { parseModule } from '../../../src/wgsl/index.js';
import { tokenize } from '../../../src/wgsl/syntax/lexer.js';
import { errorOf, expectRejected, fragment } from './translate.js';

describe('tokens', () => {
  const spelling = { 'template-start': '⟨', 'template-end': '⟩' } as Record<string, string>;
  const spell = (code: string) =>
    tokenize(code)
      .map(({ kind, text }) => spelling[kind] ?? text)
      .join(' ');

  test.each([
    ['array<vec2<f32>>', 'array ⟨ vec2 ⟨ f32 ⟩ ⟩'],
    ['a<b>(c)', 'a ⟨ b ⟩ ( c )'],
    ['a<b||c>d', 'a < b || c > d'],
    ['a<(b||c)>d', 'a ⟨ ( b || c ) ⟩ d'],
    ['(a<b)>c', '( a < b ) > c'],
    ['a<b[c>d]>', 'a ⟨ b [ c > d ] ⟩'],
    ['a<<b>>c', 'a << b >> c'],
    ['a<b<=c>', 'a ⟨ b <= c ⟩'],
    ['v:a<b>=c', 'v : a ⟨ b ⟩ = c'],
    ['a<b;c>d', 'a < b ; c > d'],
    ['1<a>b', '1 < a > b'],
    ['0x1f 0x1.p-2h 1.e3f .5 2u', '0x1f 0x1.p-2h 1.e3f .5 2u'],
    ['a/* /* b */ // */c// d\u2028e', 'a c e'],
    ['Δέλτα\u200e𐐀_1', 'Δέλτα 𐐀_1'],
  ])('%s', (code, expected) => {
    expect(spell(code)).toBe(expected);
  });
});

test('entry points are listed with their stages', () => {
  const { entryPoints } = parseModule(`
    @compute @workgroup_size(1,) fn c() { var a = 1; a--; a = a--a; switch a { case 1, default, {} } }
    fn plain() @diagnostic(off, some.rule) { @diagnostic(off, derivative_uniformity) if true {} };
    const_assert 1 < 2;
    ${fragment('')}`);
  expect(entryPoints).toEqual([
    { name: 'c', stage: 'compute' },
    { name: 'main', stage: 'fragment' },
  ]);
});

test('a position counts every kind of line break, and columns in code units', () => {
  const error = errorOf(() => parseModule('\r\n\r\u2028/*𐐀*/ const const'));
  expect(error).toMatchObject({ line: 4, column: 14, offset: 17, length: 5 });
});

test.each([
  ['const a = »$;', 'invalid character U+0024'],
  ['»/* /* */', 'never ends'],
  ['const a = 1 »}', "expected ';'"],
  ['fn f() {»', "expected '}', found the end"],
  ['const »__a = 1;', 'two underscores'],
  ['const a = 1; »enable f16;', 'expected a declaration'],
  ['struct S { »}', 'expected a member'],
  ['@id(1) »@id(2) override a = 1;', 'given twice'],
  ['const a = 1; fn »a() {}', 'already declared'],
  ['fn f(a: i32) { let »a = 1; }', 'already declared'],
  ['fn f() { if true { »break; } }', 'not allowed here'],
  ['fn f() { switch 1 { default { »continue; } } }', 'not allowed here'],
  ['fn f() { loop { continuing { »return; } } }', 'not allowed here'],
  ['fn f() { loop { »continuing {} break; } }', 'last statement'],
  ['fn f() { loop { »break if true; } }', 'last statement'],
])('%s is rejected', (code, message) => expectRejected(code, message));
