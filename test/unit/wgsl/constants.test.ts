import { describe, expect, test } from 'vitest';
import { expectRejected, fragment, translate } from './translate.js';

const PRELUDE = `
  const later = earlier + 1; const earlier = 4;
  struct Pair { first: u32, second: vec2i } alias Row = array<Pair, 2>;`;

test.each([
  ['2 + 3 * 4 - 7 / 2 - -7 % 4', 14],
  ['(1 << 40) >> 38', 4],
  ['(5 >> 64) - (-5 >> 0x80000000u)', 1],
  ['u32(1e10f)', 4294967040],
  ['i32(1e10f)', 2147483520],
  ['i32(1e10)', 2 ** 31 - 1],
  ['0u - 1u', 2 ** 32 - 1],
  ['~0xfffffff0u ^ 0x1f', 16],
  ['u32(-1i) >> 30', 3],
  ['i32(0x1.8p2) + i32(-2.9f) + i32(1e1)', 14],
  ['u32(16777217f)', 16777216],
  ['u32(2049h)', 2048],
  ['later', 5],
  ['vec4(vec2(1, 2), 3, 4).wzx[1] + vec3u(7).b', 10],
  ['(vec2(1, 2) * 3).y', 6],
  ['Row(Pair(), Pair(1, vec2(2, 3)))[1].second.y + Row()[1].second.x', 3],
  ['select(1, 2, 3 > 2.5 && !false)', 2],
  ['i32(false && 1 / 0 == 1)', 0],
  ['clamp(max(9, 2), 0, 6) + abs(-2)', 8],
  ['u32(round(2.5) + pow(2, 3) + length(vec2(3, 4)))', 15],
  ['countOneBits(-1) + firstLeadingBit(8) + countTrailingZeros(4)', 37],
  ['bitcast<u32>(1.0f) >> 23', 127],
  ['dot(vec2(1, 2), vec2(3, 4)) + i32(all(vec2(true, false)))', 11],
])('%s is %i', (expression, location) => {
  const { inputs } = translate(`${PRELUDE} @fragment fn f(@location(${expression}) a: f32) {}`);
  expect(inputs.locations[0]?.location).toBe(location);
});

test.each([
  ['@fragment fn f(@location(»1.0) a: f32) {}', 'must be an integer'],
  ['@fragment fn f(@location(»1 - 2) a: f32) {}', 'must not be negative'],
  ['override n = 1; @fragment fn f(@location(»n) a: f32) {}', 'must be a const-expression'],
  [`@id(»valueOf(1)) override o = 1; ${fragment('')}`, 'cannot evaluate @id'],
  [`const a = b; const b = »a; ${fragment('_ = a;')}`, 'depends on itself'],
])('%s is rejected', (code, message) => expectRejected(code, message));

describe('overrides', () => {
  const using = (declaration: string) => `${declaration}; ${fragment('_ = a;')}`;

  test.each([
    ['override a: u32', 7.9, 'u32 = 7'],
    ['override a = 1', -(2 ** 31), 'i32 = -2147483648'],
    ['override a = 1 + 0.5', 2 ** 70, 'f32 = 1.1805916207174113e+21'],
    ['override b = 2u; override a = min(b, 3)', 1, 'u32 = 1'],
    ['override a = 1 < 2', 0.5, 'bool = true'],
    ['alias Half = f16; override a: Half', 65519, 'f16 = 6.5504e+4'],
  ])('%s takes %d', (declaration, value, expected) => {
    expect(translate(using(declaration), { constants: { a: value } }).code).toContain(
      `: ${expected};`,
    );
  });

  test.each([
    ['override »a: u32', {}, 'has no default'],
    ['override »a: u32', { a: -1 }, 'cannot hold -1'],
    ['override »a: i32', { a: 2 ** 31 }, 'cannot hold'],
    ['override »a: f32', { a: 1e39 }, 'cannot hold'],
    ['override »a: f16', { a: 65520 }, 'cannot hold'],
    ['override »a: bool', { a: NaN }, 'cannot hold'],
    ['override a = 1', { b: 1 }, "'b' matches no override"],
    ['@id(3) override a = 1', { a: 1 }, "the shader has '3'"],
    ['@id(3) override a = 1; »@id(1 + 2) override b = 1', {}, 'two overrides have @id(3)'],
  ])('%s is rejected with %o', (declaration, constants, message) => {
    expectRejected(using(declaration), message, { constants });
  });

  test('one that is not used needs no value, and its value leaves the code alone', () => {
    const code = using('override unused: f32; override a = 1');
    expect(translate(code, { constants: { unused: 2 } }).code).toBe(translate(code).code);
  });
});
