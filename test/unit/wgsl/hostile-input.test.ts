import { describe, expect, test } from 'vitest';
import {
  MAX_EXPRESSION_DEPTH,
  MAX_INLINED_CALLS,
  MAX_SHADER_LENGTH,
  MAX_STATEMENT_DEPTH,
  MAX_TYPE_DEPTH,
  nativeCheckSource,
  parseModule,
} from '../../../src/wgsl/index.js';
import { errorOf, fragment, translate } from './translate.js';

const nest = (open: string, core: string, close: string, depth: number) =>
  open.repeat(depth) + core + close.repeat(depth);
const chain = (length: number, link: (index: number) => string) =>
  Array.from({ length }, (_, index) => link(index)).join('\n');

const bind = (type: string) => `@group(0) @binding(0) var<storage, read_write> r: ${type};`;

describe('limits', () => {
  test.each([
    ['parentheses', MAX_EXPRESSION_DEPTH, (n: number) => `_ = ${nest('(', '1', ')', n - 1)};`],
    ['operators', MAX_EXPRESSION_DEPTH, (n: number) => `_ = 1${' + 1'.repeat(n - 1)};`],
    ['members', MAX_EXPRESSION_DEPTH, (n: number) => `_ = position${'.xy'.repeat(n - 1)};`],
    ['blocks', MAX_STATEMENT_DEPTH, (n: number) => nest('{', '', '}', n - 1)],
    ['else if', MAX_STATEMENT_DEPTH, (n: number) => `${'if true {} else '.repeat(n - 1)}{}`],
  ])('on %s', (_, limit, body) => {
    translate(fragment(body(limit)));
    for (const depth of [limit + 1, 100_000]) {
      expect(errorOf(() => translate(fragment(body(depth)))).message).toContain(
        `Depth, which is ${limit}`,
      );
    }
  });

  test('the deepest expression fits in the deepest statement', () => {
    const expression = nest('dpdx(', 'position.x', ')', MAX_EXPRESSION_DEPTH - 2);
    const loops = nest(
      'while position.x > 0 {',
      `_ = ${expression}; discard;`,
      '}',
      MAX_STATEMENT_DEPTH - 1,
    );
    expect(translate(fragment(loops)).effects.needsQuads).toBe(true);
    const atomics = nest('atomicAdd(&r, ', '1', ')', MAX_EXPRESSION_DEPTH - 2);
    const plain = nest('loop {', `discard; _ = ${atomics};`, '}', MAX_STATEMENT_DEPTH - 1);
    expect(translate(bind('atomic<u32>') + fragment(plain)).effects.writesStorage).toBe(true);
  });

  test('on length, with one word as long as it allows', () => {
    const shader = (length: number) => `const ${'é'.repeat(length - 9)}=1;`;
    parseModule(shader(MAX_SHADER_LENGTH));
    expect(errorOf(() => parseModule(shader(MAX_SHADER_LENGTH + 1))).message).toContain(
      'limits.maxShaderLength',
    );
  });

  test('on types', () => {
    const types = chain(1000, (i) => `struct S${i} { a: S${i + 1} }`);
    const code = `${types} alias S1000 = f32; ${bind('S0')} ${fragment('_ = r;')}`;
    expect(errorOf(() => translate(code)).message).toContain(
      `limits.maxShaderTypeDepth, which is ${MAX_TYPE_DEPTH}`,
    );
  });

  test('on inlining', () => {
    const signature = '(p: ptr<storage, f32, read_write>)';
    const calls = chain(40, (i) => `fn g${i}${signature} { g${i + 1}(p); g${i + 1}(p); }`);
    const code = `${calls} fn g40${signature} { *p = dpdx(*p); } ${bind('f32')} ${fragment('g0(&r);')}`;
    expect(errorOf(() => translate(code)).message).toContain(
      `limits.maxShaderInlinedCalls, which is ${MAX_INLINED_CALLS}`,
    );
  });
});

// Recursion along a chain would overflow the stack, and quadratic work would pass the time limit.
describe('long chains', () => {
  const n = 20_000;
  test.each([
    [
      'calls',
      `${chain(n, (i) => `fn f${i}() { f${i + 1}(); f${i + 1}(); }`)} fn f${n}() { _ = dpdx(1.0); }`,
      'f0();',
    ],
    [
      'constants',
      `${chain(n, (i) => `const c${i} = c${i + 1} + c${i + 1};`)} const c${n} = 1;`,
      'for (var i = 0; i < c0; i++) {}',
    ],
    [
      'values that double',
      `${chain(n, (i) => `const c${i} = array(c${i + 1}, c${i + 1});`)} const c${n} = 1;`,
      'for (var i = 0; i < c0; i++) {}',
    ],
    [
      'aliases',
      `${chain(n, (i) => `alias A${i} = A${i + 1};`)} alias A${n} = f32; ${bind('A0')}`,
      '_ = r;',
    ],
    [
      'pointers',
      bind('f32'),
      `let p0 = &r; ${chain(n, (i) => `let p${i + 1} = p${i};`)} discard; *p${n} = 1;`,
    ],
    ['comparisons', '', `let a = 1; _ = array(${'a < a, '.repeat(n * 5)});`],
    ['arguments', '', `for (var i = 0; i < array(${'1, '.repeat(n * 10)})[0]; i++) {}`],
    ['statements', '', `var a = 1.0; ${'a = dpdx(a);'.repeat(n)}`],
  ])('of %s', (_, declarations, body) => {
    const code = `${declarations} ${fragment(body)}`;
    expect(translate(code).code.length).toBeLessThan(code.length * 50);
    expect(nativeCheckSource(parseModule(code)).code).toBe(code);
  });
});
