// The built-in functions that move values into the bits of a word, and out again.
import { decodeFloatChannel, encodeChannel, signExtend } from '../../formats/channel-codec.js';
import { clamp, floatBits, floatFromBits, lowBits, range } from '../../math.js';
import { dot } from './constant-matrices.js';
import { componentsOf, composite, scalar, type Constant, type Scalar } from './constant.js';
import type { MemoryType, ScalarName } from './types.js';

/** How a component lies in a field of `bits` bits. */
interface Packing {
  readonly type: ScalarName;
  readonly bits: number;
  encode(value: number): number;
  decode(field: number): number;
}

function normalized(bits: number, isSigned: boolean): Packing {
  const largest = lowBits(isSigned ? bits - 1 : bits);
  const scaled = (value: number): number =>
    Math.fround(largest * clamp(value, isSigned ? -1 : 0, 1));
  return {
    type: 'f32',
    bits,
    encode: (value) => Math.floor(Math.fround(0.5 + scaled(Math.fround(value)))),
    decode: (field) => Math.max((isSigned ? signExtend(field, bits) : field) / largest, -1),
  };
}

function integer(type: ScalarName, bits: number, least = -Infinity, most = Infinity): Packing {
  return {
    type,
    bits,
    encode: (value) => clamp(value, least, most),
    decode: (field) => (type === 'i32' ? signExtend(field, bits) : field),
  };
}

const HALF: Packing = {
  type: 'f32',
  bits: 16,
  encode: (value) => encodeChannel('float', 16, Math.fround(value)),
  decode: (field) => decodeFloatChannel('float', 16, field),
};
const SIGNED_BYTES = integer('i32', 8);
const UNSIGNED_BYTES = integer('u32', 8);

/** By what follows `pack` or `unpack` in the function's name. */
const PACKINGS: Readonly<Record<string, Packing>> = {
  '4x8snorm': normalized(8, true),
  '4x8unorm': normalized(8, false),
  '2x16snorm': normalized(16, true),
  '2x16unorm': normalized(16, false),
  '2x16float': HALF,
  '4xI8': SIGNED_BYTES,
  '4xU8': UNSIGNED_BYTES,
  '4xI8Clamp': integer('i32', 8, -128, 127),
  '4xU8Clamp': integer('u32', 8, 0, 255),
};

const WORD = integer('u32', 32);
const SINGLE: Packing = { type: 'f32', bits: 32, encode: floatBits, decode: floatFromBits };

/** For `bitcast`. An abstract integer has the same bits as an i32 and as a u32. */
const REPRESENTATIONS: Readonly<Partial<Record<Scalar['type'], Packing>>> = {
  'abstract-int': WORD,
  'abstract-float': SINGLE,
  u32: WORD,
  i32: integer('i32', 32),
  f32: SINGLE,
  f16: { ...HALF, type: 'f16' },
};

/** The first component takes the lowest bits. */
function pack({ bits, encode }: Packing, components: readonly Scalar[]): bigint {
  return components.reduceRight(
    (word, { value }) =>
      (word << BigInt(bits)) | BigInt.asUintN(bits, BigInt(encode(Number(value)) | 0)),
    0n,
  );
}

function unpack(
  { type, bits, decode }: Packing,
  packed: bigint,
  count: number,
): Constant | undefined {
  const components = range(count).map((index) =>
    scalar(type, decode(Number(BigInt.asUintN(bits, packed >> BigInt(index * bits))))),
  );
  return count === 1 ? components[0] : composite(components);
}

function unpackWord(packing: Packing, word: Constant | undefined): Constant | undefined {
  if (!word || word.type === 'composite' || typeof word.value !== 'bigint') return undefined;
  return unpack(packing, word.value, 32 / packing.bits);
}

export function bitcast(type: MemoryType, operand: Constant): Constant | undefined {
  const components = componentsOf(operand);
  if (type.kind !== 'numeric' || !components?.[0]) return undefined;
  const [from, to] = [REPRESENTATIONS[components[0].type], REPRESENTATIONS[type.scalar]];
  return from && to && unpack(to, pack(from, components), type.components);
}

/** Undefined for any other function. */
export function packingFunction(
  name: string,
  [first, second]: readonly Constant[],
): Constant | undefined {
  if (name === 'dot4I8Packed' || name === 'dot4U8Packed') {
    const bytes = name === 'dot4I8Packed' ? SIGNED_BYTES : UNSIGNED_BYTES;
    return dot(unpackWord(bytes, first), unpackWord(bytes, second));
  }
  const [, direction, suffix = ''] = /^(pack|unpack)(.+)/.exec(name) ?? [];
  const [packing, components] = [PACKINGS[suffix], componentsOf(first)];
  if (!packing || !components) return undefined;
  return direction === 'pack'
    ? scalar('u32', pack(packing, components))
    : unpackWord(packing, first);
}
