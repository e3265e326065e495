import { expect, test } from 'vitest';
import {
  decodeDepth,
  decodeFloatChannel,
  encodeChannel,
  encodeDepth,
  signExtend,
  srgbFromLinear,
} from '../../../src/formats/channel-codec.js';
import type { ChannelType } from '../../../src/formats/color-formats.js';

// prettier-ignore
const ENCODINGS: [ChannelType, bits: number, [value: number, encoded: number][]][] = [
  ['unorm', 8, [[-1, 0], [0.25, 64], [0.75, 191], [1, 255], [Infinity, 255], [NaN, 0]]],
  ['unorm', 2, [[0.16, 0], [0.17, 1], [1, 3]]],
  // The lowest code is never written, so that both signs have the same range.
  ['snorm', 8, [[-2, 0x81], [-0.25, 0xe0], [-0.001, 0], [0.25, 0x20], [2, 0x7f], [NaN, 0]]],
  ['snorm', 16, [[-1, 0x8001], [1, 0x7fff]]],
  ['uint', 8, [[-1, 0], [255, 255], [256, 255]]],
  ['uint', 32, [[2 ** 32 - 1, 0xffffffff], [2 ** 32, 0xffffffff]]],
  ['sint', 8, [[-129, 0x80], [-1, 0xff], [128, 0x7f]]],
  ['sint', 32, [[-(2 ** 31), 0x80000000], [-1, 0xffffffff], [2 ** 31, 0x7fffffff]]],
  ['float', 32, [[1, 0x3f800000], [-0, 0x80000000], [0.1, 0x3dcccccd]]],
  ['float', 16, [[1, 0x3c00], [-2, 0xc000], [-0, 0x8000], [0.1, 0x2e66], [-Infinity, 0xfc00]]],
  // Above 1 the step is 2^-10, and a tie goes to the even code.
  ['float', 16, [[1 + 2 ** -11, 0x3c00], [1 + 3 * 2 ** -11, 0x3c02], [2 - 2 ** -11, 0x4000]]],
  // Subnormals step by 2^-24. Halfway from 65,504 to 65,536 is the first value to overflow.
  ['float', 16, [[2 ** -25, 0], [2 ** -24, 1], [2 ** -14, 0x400], [65519, 0x7bff], [65520, 0x7c00], [1e30, 0x7c00]]],
  ['ufloat', 11, [[-1, 0], [1, 15 << 6], [1.5, (15 << 6) + 32], [65024, 0x7bf], [Infinity, 0x7c0]]],
  ['ufloat', 10, [[-Infinity, 0], [2 ** -19, 1], [1, 15 << 5], [64512, 0x3df]]],
];

test.each(ENCODINGS)('%s of %i bits encodes %j', (type, bits, pairs) => {
  expect(pairs.map(([value]) => [value, encodeChannel(type, bits, value)])).toEqual(pairs);
});

test.each([
  ['float', 16, 0x0001, 2 ** -24],
  ['float', 16, 0x3555, 1365 / 4096],
  ['float', 16, 0x8000, -0],
  ['float', 16, 0xfc00, -Infinity],
  ['float', 16, 0x7c01, NaN],
  ['float', 32, 0xbfc00000, -1.5],
  ['ufloat', 11, 0x7bf, 65024],
  ['ufloat', 10, 0x3e1, NaN],
] as const)('%s of %i bits decodes %i as %d', (type, bits, encoded, value) => {
  expect(decodeFloatChannel(type, bits, encoded)).toBe(value);
});

test.each([
  ['float', 16],
  ['ufloat', 11],
  ['ufloat', 10],
] as const)('every %s of %i bits survives being encoded again', (type, bits) => {
  const decode = (code: number) => decodeFloatChannel(type, bits, code);
  const values = Array.from({ length: 2 ** bits }, (_, code) => decode(code));
  const changed = values.filter((it) => !Object.is(decode(encodeChannel(type, bits, it)), it));
  expect(changed).toEqual([]);
});

// 241 divides 2^24 - 1, so its steps reach the last code.
test.each([
  [16, 1],
  [24, 241],
])('depth of %i bits survives being read as a float', (bits, step) => {
  const codes = Array.from({ length: (2 ** bits - 1) / step + 1 }, (_, index) => index * step);
  expect(codes.filter((code) => encodeDepth(bits, decodeDepth(bits, code)) !== code)).toEqual([]);
});

test('normalized depth is clamped and rounded, and float depth is not', () => {
  expect([-1, 0.25, 2].map((depth) => encodeDepth(16, depth))).toEqual([0, 0x4000, 0xffff]);
  expect([-1, 0.75, 2].map((depth) => encodeDepth(24, depth))).toEqual([0, 0xbfffff, 0xffffff]);
  expect([-1, 2].map((depth) => encodeDepth(32, depth))).toEqual([0xbf800000, 0x40000000]);
});

test('signExtend copies the top bit of the field', () => {
  const extended = [signExtend(0x7f, 8), signExtend(0x80, 8), signExtend(0xffffffff, 32)];
  expect(extended).toEqual([127, -128, -1]);
});

test('the sRGB curve is straight near zero, and a power above', () => {
  expect(srgbFromLinear(0.002)).toBeCloseTo(0.02584, 9);
  expect(srgbFromLinear(0.5)).toBeCloseTo(0.73536, 5);
  expect(srgbFromLinear(1)).toBeCloseTo(1, 9);
});
