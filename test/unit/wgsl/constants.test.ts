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
  ['extractBits(12u, 2u, 2u) + u32(-extractBits(0xf0, 4, 4))', 4],
  ['extractBits(vec2u(0xab, 0xcd), 4, 4).y + extractBits(7u, 32, 0)', 12],
  ['insertBits(0xffu, 2, 4, 4)', 0x2f],
  ['abs(-9007199254740993) - max(9007199254740992, 1)', 1],
  ['i32(ldexp(3, 4) + ldexp(0x1p-1000, 1001)) + i32(ldexp(vec2h(1), vec2(1, 3)).y)', 58],
  ['frexp(48).exp + i32(frexp(vec2f(1, 48)).fract.y * 4)', 9],
  ['frexp(0x1.fffffffffffffp99).exp + frexp(0.0).exp', 100],
  ['array(frexp(5.0), frexp(1f))[0].exp', 3],
  ['i32(modf(7.25).whole - 8 * modf(-7.25f).fract)', 9],
  ['u32(quantizeToF16(2049.5))', 2050],
  ['pack4x8unorm(vec4(1, 0.5, 0, 2))', 0xff0080ff],
  ['pack4x8snorm(vec4(-1, 1, -0.5, 0))', 0xc17f81],
  ['pack2x16unorm(vec2(1, 0)) ^ pack2x16snorm(vec2(0, -2))', 0x8001ffff],
  ['pack2x16float(vec2(1, -2))', 0xc0003c00],
  ['pack4xI8(vec4(-1, 257, 0, 0)) + pack4xU8(vec4(0, 0, 258, 0))', 0x201ff],
  ['pack4xI8Clamp(vec4(-300, 300, 0, 0)) + pack4xU8Clamp(vec4(0, 0, 258, 0))', 0xff7f80],
  ['u32(unpack4x8unorm(0xff00).y - unpack4x8snorm(0x80).x + unpack2x16float(0x4200).x)', 5],
  ['u32(unpack2x16unorm(0xffff).x - unpack2x16snorm(0x80000000).y)', 2],
  ['unpack4xU8(0xfe00).y + u32(-unpack4xI8(0xfe).x)', 256],
  ['dot4U8Packed(0x02ff, 0x0302) + u32(dot4I8Packed(0x02ff, 0x0302))', 520],
  ['bitcast<u32>(vec2h(1, -2))', 0xc0003c00],
  ['u32(bitcast<vec4h>(vec2(0, 0x42000000)).w)', 3],
  ['u32(cross(vec3(1, 2, 3), vec3(4, 5, 6)).y + 10 * normalize(vec2(0, 4)).y)', 16],
  ['u32(reflect(vec2(1, -3), vec2(0, 1)).y + faceForward(vec2(-5), vec2(1), vec2(1)).x)', 8],
  ['u32(-refract(vec2(0, -1), vec2(0, 1), 2).y + refract(vec2(1, 0), vec2(0, 1), 2).x)', 1],
  ['u32(length(-3e30f) / 1e30f + distance(1, 3) + 0.5)', 5],
  ['u32((mat2x3(1, 2, 3, 4, 5, 6) * vec2(1, 10)).z)', 63],
  ['u32((vec3(1, 10, 100) * mat2x3f(vec3(1, 2, 3), vec3(4, 5, 6))).y)', 654],
  ['u32((mat2x2(1, 2, 3, 4) * transpose(mat2x2f(mat2x2h(5, 6, 7, 8))))[1][0])', 30],
  ['u32((2 * mat2x2(1, 2, 3, 4) - mat2x2(1, 1, 1, 1) + mat2x2f())[1].y)', 7],
  ['u32(determinant(mat4x4(2, 0, 0, 1, 0, 3, 0, 0, 0, 1, 4, 0, 1, 0, 0, 5)))', 108],
  ['array<array<Pair, 1000>, 1000>()[999][999].first + 1', 1],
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
    ['override a = ldexp(1, 2)', 1, 'f32 = 1e+0'],
    ['override b = 2; override a = frexp(f16(b)).exp', 1, 'i32 = 1'],
    ['override b = 2; override a = modf(f16(b)).fract', 1, 'f16 = 1e+0'],
    ['override a = pack2x16float(vec2(1))', 1, 'u32 = 1'],
    ['override a = extractBits(1, 2u, 3u)', 1, 'i32 = 1'],
    ['override a = determinant(mat2x2h())', 1, 'f16 = 1e+0'],
    // A default that is replaced has its type, though it has no value.
    ['override b = -1.0; override a = sqrt(b)', 1, 'f32 = 1e+0'],
    ['override b = 5; override a = vec2u(1, 2)[b]', 1, 'u32 = 1'],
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
