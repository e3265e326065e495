// The built-in functions that work on each component by itself.
import { commonFloatType, commonType, isFloat, roundToEven, scalar } from './constant.js';
import type { ConstantType, Scalar } from './constant.js';

type Numeric = number | bigint;
type Functions<Operand, Result = Operand> = Readonly<
  Record<string, (...operands: Operand[]) => Result>
>;

const min = <Value extends Numeric>(a: Value, b: Value): Value => (b < a ? b : a);
const max = <Value extends Numeric>(a: Value, b: Value): Value => (b > a ? b : a);

/** For floats and integers alike. An abstract integer has more bits than a number. */
const NUMERIC_FUNCTIONS: Functions<Numeric> = {
  abs: (x) => (typeof x === 'number' ? Math.abs(x) : max(x, -x)),
  clamp: (x, low, high) => min(max(x, low), high),
  max,
  min,
  sign: (x) => Math.sign(Number(x)),
};

/** Where WGSL defines one by a formula, `round` gives each step the precision of its type. */
function floatFunctions(round: (value: number) => number): Functions<number> {
  const saturate = (x: number): number => Math.min(Math.max(x, 0), 1);
  return {
    acos: Math.acos,
    acosh: Math.acosh,
    asin: Math.asin,
    asinh: Math.asinh,
    atan: Math.atan,
    atan2: Math.atan2,
    atanh: Math.atanh,
    ceil: Math.ceil,
    cos: Math.cos,
    cosh: Math.cosh,
    degrees: (x) => x * round(180 / round(Math.PI)),
    exp: Math.exp,
    exp2: (x) => 2 ** x,
    floor: Math.floor,
    fma: (a, b, c) => round(a * b) + c,
    fract: (x) => x - Math.floor(x),
    inverseSqrt: (x) => 1 / round(Math.sqrt(x)),
    log: Math.log,
    log2: Math.log2,
    mix: (a, b, t) => round(a * round(1 - t)) + round(b * t),
    pow: Math.pow,
    radians: (x) => x * round(round(Math.PI) / 180),
    round: roundToEven,
    saturate,
    sin: Math.sin,
    sinh: Math.sinh,
    smoothstep: (low, high, x) => {
      const t = saturate(round(round(x - low) / round(high - low)));
      return round(t * t) * round(3 - 2 * t);
    },
    sqrt: Math.sqrt,
    step: (edge, x) => Number(edge <= x),
    tan: Math.tan,
    tanh: Math.tanh,
    trunc: Math.trunc,
  };
}

const lowestBit = (x: number): number => 31 - Math.clz32(x & -x);
const bitsOf = (x: number): string[] => [...(x >>> 0).toString(2).padStart(32, '0')];

/** The first operand has its sign, and its type is the result's. */
const BIT_FUNCTIONS: Functions<number> = {
  countLeadingZeros: Math.clz32,
  countOneBits: (x) => bitsOf(x).filter((bit) => bit === '1').length,
  countTrailingZeros: (x) => (x === 0 ? 32 : lowestBit(x)),
  firstLeadingBit: (x) => 31 - Math.clz32(x < 0 ? ~x : x),
  firstTrailingBit: lowestBit,
  reverseBits: (x) => parseInt(bitsOf(x).reverse().join(''), 2),
};

/** These functions have no abstract form. */
function concreteIntegerType(operands: readonly Scalar[]): ConstantType {
  return commonType(operands) === 'u32' ? 'u32' : 'i32';
}

const wordOf = ({ value }: Scalar): bigint => BigInt(Number(value) >>> 0);

/** A field that passes the end of the word is cut short. */
function fieldOf(offset: Scalar, count: Scalar): { shift: bigint; width: number } {
  const shift = min(wordOf(offset), 32n);
  return { shift, width: Number(min(wordOf(count), 32n - shift)) };
}

/** In two steps, as 2^exponent alone may be out of a number's range. */
export function timesPowerOfTwo(value: number, exponent: number): number {
  const half = Math.trunc(exponent / 2);
  return value === 0 ? value : value * 2 ** half * 2 ** (exponent - half);
}

/** Those whose operands differ in type, or whose result does. */
const MIXED_FUNCTIONS: Functions<Scalar> = {
  extractBits(word, offset, count) {
    const [type, { shift, width }] = [concreteIntegerType([word]), fieldOf(offset, count)];
    const field = wordOf(word) >> shift;
    return scalar(
      type,
      type === 'i32' ? BigInt.asIntN(width, field) : BigInt.asUintN(width, field),
    );
  },
  insertBits(word, bits, offset, count) {
    const { shift, width } = fieldOf(offset, count);
    const mask = BigInt.asUintN(width, -1n) << shift;
    const joined = (wordOf(word) & ~mask) | ((wordOf(bits) << shift) & mask);
    return scalar(concreteIntegerType([word, bits]), joined);
  },
  ldexp(fraction, exponent) {
    const own = commonFloatType([fraction]);
    const type = own === 'abstract-float' && exponent.type !== 'abstract-int' ? 'f32' : own;
    return scalar(
      type,
      timesPowerOfTwo(Number(scalar(type, fraction.value).value), Number(exponent.value)),
    );
  },
  quantizeToF16: ({ value }) => scalar('f32', scalar('f16', scalar('f32', value).value).value),
  select: (ifFalse, ifTrue, condition) =>
    scalar(commonType([ifFalse, ifTrue]), (condition.value ? ifTrue : ifFalse).value),
};

/** Undefined for any other function, or too few operands. */
export function scalarFunction(name: string, operands: readonly Scalar[]): Scalar | undefined {
  const call = <Operand, Result>(
    functions: Functions<Operand, Result>,
    convert: (operand: Scalar) => Operand,
  ): Result | undefined => {
    const apply = functions[name];
    return apply?.length === operands.length ? apply(...operands.map(convert)) : undefined;
  };
  if (name in MIXED_FUNCTIONS) return call(MIXED_FUNCTIONS, (it) => it);
  if (name in BIT_FUNCTIONS) {
    const bits = call(BIT_FUNCTIONS, ({ value }) => Number(value));
    return bits === undefined ? undefined : scalar(concreteIntegerType(operands), BigInt(bits));
  }
  const isNumeric = name in NUMERIC_FUNCTIONS;
  const type = isNumeric ? commonType(operands) : commonFloatType(operands);
  const round = (value: Numeric): number => Number(scalar(type, value).value);
  const result =
    isNumeric && !isFloat(type)
      ? call(NUMERIC_FUNCTIONS, ({ value }) => value)
      : call<number, Numeric>(isNumeric ? NUMERIC_FUNCTIONS : floatFunctions(round), ({ value }) =>
          round(value),
        );
  return result === undefined ? undefined : scalar(type, result);
}
