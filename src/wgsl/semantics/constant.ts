import { MAX_TYPE_DEPTH } from '../limits.js';
import { SCALAR_OF_SUFFIX } from './resolve-type.js';
import type { MemoryType, ScalarName } from './types.js';

export type ConstantType = ScalarName | 'abstract-int' | 'abstract-float';

export interface Scalar {
  readonly type: ConstantType;
  /** A number for floats. A bigint for integers, and for booleans as 0 or 1. */
  readonly value: number | bigint;
}

export interface Composite {
  readonly type: 'composite';
  readonly elements: readonly Constant[];
  /** Of a structure. */
  readonly memberNames?: readonly string[];
  /** Of all the values inside it, at any depth. */
  readonly partCount: number;
  readonly depth: number;
}

/**
 * A value known before the shader runs. Wherever one is optional, undefined means "not known": the
 * device's compiler is the judge of ill-typed code, so nothing here rejects any.
 */
export type Constant = Scalar | Composite;

/** Nested constructors can double a value at each step. Larger ones count as not known. */
const MAX_PART_COUNT = 4096;

export function isFloat(type: ConstantType): boolean {
  return type === 'f32' || type === 'f16' || type === 'abstract-float';
}

export function isScalar(constant: Constant | undefined): constant is Scalar {
  return constant !== undefined && constant.type !== 'composite';
}

export function allKnown<Item>(items: readonly (Item | undefined)[]): items is Item[] {
  return items.every((item) => item !== undefined);
}

/** Rounds or wraps the value into the type. */
export function scalar(type: ConstantType, value: number | bigint | boolean): Scalar {
  if (type === 'bool') return { type, value: value ? 1n : 0n };
  if (type === 'abstract-float') return { type, value: Number(value) };
  if (type === 'f32') return { type, value: Math.fround(Number(value)) };
  if (type === 'f16') return { type, value: roundToHalf(Number(value)) };
  const integer = typeof value === 'number' ? saturate(type, value) : BigInt(value);
  if (type === 'u32') return { type, value: BigInt.asUintN(32, integer) };
  return { type, value: BigInt.asIntN(type === 'i32' ? 32 : 64, integer) };
}

function saturate(type: ConstantType, value: number): bigint {
  const [least, most] = type === 'u32' ? [0, 2 ** 32 - 1] : [-(2 ** 31), 2 ** 31 - 1];
  return BigInt(Math.trunc(Math.min(Math.max(value || 0, least), most)));
}

export function roundToEven(value: number): number {
  return Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}

function roundToHalf(value: number): number {
  const unit = 2 ** (Math.max(Math.floor(Math.log2(Math.abs(value))), -14) - 10);
  const rounded = roundToEven(value / unit) * unit;
  return Math.abs(rounded) <= 65504 ? rounded : value * Infinity;
}

export function composite(
  elements: readonly (Constant | undefined)[],
  memberNames?: readonly string[],
): Composite | undefined {
  if (!allKnown(elements)) return undefined;
  const inner = elements.filter((it) => it.type === 'composite');
  const partCount = inner.reduce((sum, it) => sum + it.partCount, elements.length);
  const depth = inner.reduce((most, it) => Math.max(most, it.depth), 0) + 1;
  if (partCount === 0 || partCount > MAX_PART_COUNT || depth > MAX_TYPE_DEPTH) return undefined;
  return { type: 'composite', elements, memberNames, partCount, depth };
}

export function scalarsOf(constant: Constant): Scalar[] {
  return isScalar(constant) ? [constant] : constant.elements.flatMap(scalarsOf);
}

export function mapScalars(constant: Constant, change: (scalar: Scalar) => Scalar): Constant {
  if (isScalar(constant)) return change(constant);
  return { ...constant, elements: constant.elements.map((it) => mapScalars(it, change)) };
}

/** The type to which WGSL's automatic conversions bring these together. */
export function commonType(scalars: readonly Scalar[]): ConstantType {
  const rank = (type: ConstantType): number => ['abstract-float', 'abstract-int'].indexOf(type);
  return scalars.reduce<ConstantType>(
    (best, { type }) => (rank(type) < rank(best) ? type : best),
    'abstract-int',
  );
}

export function concretize(constant: Constant): Constant {
  return mapScalars(constant, (it) => {
    if (it.type === 'abstract-int') return scalar('i32', it.value);
    return it.type === 'abstract-float' ? scalar('f32', it.value) : it;
  });
}

/** Changes the scalars' type and keeps the shape. A structure is concrete from the start. */
export function convert(constant: Constant, type: MemoryType): Constant {
  if (type.kind === 'struct') return constant;
  if (!('scalar' in type)) return convert(constant, type.element);
  return mapScalars(constant, ({ value }) => scalar(type.scalar, value));
}

export function zeroValue(type: MemoryType): Constant | undefined {
  if (type.size > MAX_PART_COUNT * 4) return undefined;
  const repeat = (element: Constant | undefined, length = 0): Constant | undefined =>
    composite(Array.from({ length }, () => element));
  switch (type.kind) {
    case 'atomic':
      return undefined;
    case 'numeric': {
      const zero = scalar(type.scalar, 0);
      return type.components === 1 ? zero : repeat(zero, type.components);
    }
    case 'struct': {
      const zeros = [...type.members.values()].map((member) => zeroValue(member.type));
      return composite(zeros, [...type.members.keys()]);
    }
    default:
      return repeat(zeroValue(type.element), type.count);
  }
}

export function literalValue(text: string): Scalar {
  if (text === 'true' || text === 'false') return scalar('bool', text === 'true');
  const isHex = /^0x/i.test(text);
  // Without an exponent, a hexadecimal number's last `f` is a digit.
  const suffix = (isHex && !/p/i.test(text) ? /[iu]$/ : /[iufh]$/).exec(text)?.[0] ?? '';
  const digits = text.slice(0, text.length - suffix.length);
  const type = SCALAR_OF_SUFFIX[suffix];
  if (!(isHex ? /[.p]/i : /[.e]/i).test(digits)) {
    return scalar(type ?? 'abstract-int', BigInt(digits));
  }
  return scalar(type ?? 'abstract-float', isHex ? hexFloatValue(digits) : Number(digits));
}

function hexFloatValue(text: string): number {
  const [mantissa = '', exponent = '0'] = text.slice(2).split(/p/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  return parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
}
