import { describe, expect, test } from 'vitest';
import { Templates, type TemplateValues } from '../../../src/templates/expand.js';

/** Lines are written with a semicolon between them, in the files and in the result. */
function expand(main: string, values: TemplateValues = {}, others: Record<string, string> = {}) {
  const files: Record<string, string> = { main, ...others };
  const templates = new Templates((name) => files[name]!.replaceAll('; ', '\n'));
  return templates.expand('main', values).replaceAll('\n', '; ');
}

describe('values', () => {
  test('a path inserts a value, zero and false included', () => {
    expect(expand('${a.b}u + ${c}, ${d}', { a: { b: 7 }, c: 0, d: false })).toBe('7u + 0, false');
  });

  test('an inserted value is not expanded again', () => {
    expect(expand('${a}', { a: '${b} $&', b: 1 })).toBe('${b} $&');
  });

  test.each(['${a.c}', '#if a.c; #endif', '#for item in a.c; #endfor'])(
    'a path with no value is an error in %s',
    (text) => expect(() => expand(text, { a: { b: 1 } })).toThrow("'a.c'"),
  );
});

describe('conditions', () => {
  test.each([
    [true, true, 'first'],
    [false, true, 'second'],
    [false, false, 'third'],
  ])('a = %s and b = %s take the %s branch', (a, b, branch) => {
    const text = '#if a; first; #elif b; second; #else; third; #endif; after';
    expect(expand(text, { a, b })).toBe(`${branch}; after`);
  });

  test('&& binds tighter than ||, and ! tighter still', () => {
    const results = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) =>
      expand('#if a && !b || c; 1; #else; 0; #endif', { a: bits & 1, b: bits & 2, c: bits & 4 }),
    );
    expect(results.join('')).toBe('01001111');
  });

  test('an #else belongs to the nearest open #if', () => {
    const text = '#if a; #if b; both; #else; only a; #endif; #else; not a; #endif';
    expect(expand(text, { a: true, b: false })).toBe('only a');
    expect(expand(text, { a: false, b: true })).toBe('not a');
  });

  test('a branch that is not taken may use values that do not exist', () => {
    expect(expand('#if a && a.b; ${a.b}; #endif; end', { a: null })).toBe('end');
  });

  test.each(['#if a; open', 'closed; #endif'])('%s is unbalanced', (text) => {
    expect(() => expand(text, { a: true })).toThrow('unbalanced');
  });

  test('lines may end as on Windows', () => {
    expect(expand('#if a\r\nyes\r\n#endif\r\n', { a: true })).toBe('yes');
  });
});

describe('includes', () => {
  test('a file comes once, where it is first asked for, even in a cycle', () => {
    const others = {
      left: '#include base; left',
      right: '#include base; right',
      base: '#include main; base',
    };
    expect(expand('#include left; #include right; main', {}, others)).toBe(
      'base; left; right; main',
    );
  });

  test('an include in a branch that is not taken does not count', () => {
    const text = '#if a; #include base; #endif; middle; #include base';
    expect(expand(text, { a: false }, { base: 'base' })).toBe('middle; base');
  });

  test('each expansion starts afresh, with its own values', () => {
    const templates = new Templates((name) => (name === 'main' ? '#include base' : '${a}'));
    expect([1, 2].map((a) => templates.expand('main', { a }))).toEqual(['1', '2']);
  });
});

describe('loops', () => {
  test('a list gives a copy for each item, and an inner loop sees the outer item', () => {
    const text = '#for row in rows; #for cell in row.cells; ${row.name}${cell}; #endfor; #endfor';
    const rows = [
      { name: 'a', cells: [1, 2] },
      { name: 'b', cells: [3] },
    ];
    expect(expand(text, { rows })).toBe('a1; a2; b3');
  });

  test('a range is a WGSL loop, unless it has one step', () => {
    const overRange = (count: number) =>
      expand('#for lane in range(count); body; #endfor', { count });
    expect(overRange(4)).toMatch(/var lane = 0u; loop .*body.* break if lane >= 4u/);
    expect(overRange(1)).toBe('{ let lane = 0u;; body; }');
  });

  test('copies are unrolled, each with its index', () => {
    expect(expand('#for lane in copies(count); body; #endfor', { count: 2 })).toBe(
      '{ let lane = 0u;; body; }; { let lane = 1u;; body; }',
    );
  });

  const overBits = (width: number) =>
    expand('#for sample in bits(min(a, b), width); body; #endfor', { width });

  test('a few bits get a guarded copy each, of a mask that is evaluated once', () => {
    const copies = overBits(4).matchAll(
      /& (\d)u\) != 0u \{ let sample = (\d)u; let sample_bit = \1u;; body/g,
    );
    expect([...copies].map(([, bit, index]) => `${index}:${bit}`)).toEqual([
      '0:1',
      '1:2',
      '2:4',
      '3:8',
    ]);
    expect(overBits(4).split('min(a, b)')).toHaveLength(2);
  });

  test('many bits get one loop, which an empty mask skips', () => {
    expect(overBits(16)).toMatch(/sample_bits = min\(a, b\); if sample_bits != 0u \{ loop/);
    expect(overBits(16).split('body')).toHaveLength(2);
  });

  test('bitsOrMore visits all of a few bits, and only the set ones of many', () => {
    const orMore = (width: number) =>
      expand('#for sample in bitsOrMore(min(a, b), width); body; #endfor', { width });
    expect(orMore(2)).toBe(overBits(2).replace('min(a, b)', '3u'));
    expect(orMore(4)).toBe(overBits(4).replace('min(a, b)', '15u'));
    expect(orMore(8)).toBe(overBits(8));
  });
});
