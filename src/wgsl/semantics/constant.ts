import { MAX_TYPE_DEPTH } from '../limits.js';
import { SCALAR_OF_SUFFIX } from './resolve-type.js';
import type { ScalarName } from './types.js';

export type ConstantType = ScalarName | 'abstract-int' | 'abstract-float';

export interface Scalar {
  readonly type: ConstantType;
  /** A number for floats. A bigint for integers, and for booleans as 0 or 1. */
  readonly value: number | bigint;
}

type Members = ReadonlyMap<string, { readonly index: number }>;

export interface Composite {
  readonly type: 'composite';
  readonly elements: readonly Constant[];
  /** Of a structure. */
  readonly members?: Members;
  /** Of a zeroed array, which may be of any length and so holds its element only once. */
  readonly count?: number;
  /** The common type of the scalars inside it, at any depth. */
  readonly scalarType: ConstantType;
  readonly depth: number;
}

/**
 * A value known before the shader runs. Wherever one is optional, undefined means "not known": the
 * device's compiler is the judge of ill-typed code, so nothing here rejects any.
 *
 * Values share their parts, and a large one may be named many times. So only a vector may be walked
 * at each use.
 */
export type Constant = Scalar | Composite;

export function isFloat(type: ConstantType): boolean {
  return type === 'f32' || type === 'f16' || type === 'abstract-float';
}

export function isScalar(constant: Constant | undefined): constant is Scalar {
  return constant !== undefined && constant.type !== 'composite';
}

/** Undefined for anything larger than a vector. */
export function componentsOf(constant: Constant | undefined): readonly Scalar[] | undefined {
  if (!constant || isScalar(constant)) return constant && [constant];
  const { elements } = constant;
  return elements.length <= 4 && elements.every(isScalar) ? elements : undefined;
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
  members?: Members,
): Composite | undefined {
  if (elements.length === 0 || !allKnown(elements)) return undefined;
  const depth = elements.reduce((most, it) => Math.max(most, isScalar(it) ? 0 : it.depth), 0) + 1;
  if (depth > MAX_TYPE_DEPTH) return undefined;
  return { type: 'composite', elements, members, scalarType: commonType(elements), depth };
}

export function scalarTypeOf(constant: Constant): ConstantType {
  return isScalar(constant) ? constant.type : constant.scalarType;
}

/** The type to which WGSL's automatic conversions bring the scalars of these together. */
export function commonType(constants: readonly Constant[]): ConstantType {
  const rank = (type: ConstantType): number => ['abstract-float', 'abstract-int'].indexOf(type);
  return constants
    .map(scalarTypeOf)
    .reduce((best, type) => (rank(type) < rank(best) ? type : best), 'abstract-int');
}

/** The same, for a function that takes only floats. */
export function commonFloatType(constants: readonly Constant[]): ConstantType {
  const type = commonType(constants);
  return type === 'abstract-int' ? 'abstract-float' : type;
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
