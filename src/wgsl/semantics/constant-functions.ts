import { convert, convertAbstract, zeroValue } from './constant-conversions.js';
import { binaryOperation, componentwise } from './constant-operators.js';
import {
  allKnown,
  commonType,
  componentsOf,
  composite,
  isFloat,
  roundToEven,
  scalar,
  type Constant,
  type Scalar,
} from './constant.js';
import { VECTOR_TYPE } from './predeclared.js';
import type { MemoryType } from './types.js';

const clamp = (value: number, low: number, high: number): number =>
  Math.min(Math.max(value, low), high);

const FLOAT_FUNCTIONS: Record<string, (...operands: number[]) => number> = {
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
  degrees: (x) => (x * 180) / Math.PI,
  exp: Math.exp,
  exp2: (x) => 2 ** x,
  floor: Math.floor,
  fma: (a, b, c) => a * b + c,
  fract: (x) => x - Math.floor(x),
  inverseSqrt: (x) => 1 / Math.sqrt(x),
  log: Math.log,
  log2: Math.log2,
  mix: (a, b, t) => a * (1 - t) + b * t,
  pow: Math.pow,
  radians: (x) => (x * Math.PI) / 180,
  round: roundToEven,
  saturate: (x) => clamp(x, 0, 1),
  sin: Math.sin,
  sinh: Math.sinh,
  smoothstep: (low, high, x) => {
    const t = clamp((x - low) / (high - low), 0, 1);
    return t * t * (3 - 2 * t);
  },
  sqrt: Math.sqrt,
  step: (edge, x) => Number(edge <= x),
  tan: Math.tan,
  tanh: Math.tanh,
  trunc: Math.trunc,
};

/** For floats and integers alike. */
const NUMERIC_FUNCTIONS: typeof FLOAT_FUNCTIONS = {
  abs: Math.abs,
  clamp,
  max: Math.max,
  min: Math.min,
  sign: Math.sign,
};

const lowestBit = (x: number): number => 31 - Math.clz32(x & -x);
const bitsOf = (x: number): string[] => [...(x >>> 0).toString(2).padStart(32, '0')];

/** The first operand has its sign, and its type is the result's. */
const BIT_FUNCTIONS: typeof FLOAT_FUNCTIONS = {
  countLeadingZeros: Math.clz32,
  countOneBits: (x) => bitsOf(x).filter((bit) => bit === '1').length,
  countTrailingZeros: (x) => (x === 0 ? 32 : lowestBit(x)),
  firstLeadingBit: (x) => 31 - Math.clz32(x < 0 ? ~x : x),
  firstTrailingBit: lowestBit,
  reverseBits: (x) => parseInt(bitsOf(x).reverse().join(''), 2),
};

function scalarFunction(name: string, operands: Scalar[]): Scalar | undefined {
  if (name === 'select') {
    const chosen = operands[operands[2]?.value ? 1 : 0];
    return chosen && scalar(commonType(operands.slice(0, 2)), chosen.value);
  }
  const apply = FLOAT_FUNCTIONS[name] ?? NUMERIC_FUNCTIONS[name] ?? BIT_FUNCTIONS[name];
  const result = apply?.(...operands.slice(0, 3).map(({ value }) => Number(value)));
  if (result === undefined || Number.isNaN(result)) return undefined;
  let type = commonType(operands);
  if (type === 'abstract-int' && name in FLOAT_FUNCTIONS) type = 'abstract-float';
  if (type === 'abstract-int' && name in BIT_FUNCTIONS) type = 'i32';
  return scalar(type, isFloat(type) || !Number.isInteger(result) ? result : BigInt(result));
}

function dot(left: Constant, right: Constant): Constant | undefined {
  const products = binaryOperation('*', left, right);
  return (componentsOf(products) ?? []).reduce<Constant | undefined>(
    (sum, product) => sum && binaryOperation('+', sum, product),
    products && scalar('abstract-int', 0n),
  );
}

/** A built-in function, or a constructor that infers its type. Rarely constant ones are left out. */
export function callBuiltin(name: string, operands: readonly Constant[]): Constant | undefined {
  const [first, second] = operands;
  const vectorSize = Number(VECTOR_TYPE.exec(name)?.[1]);
  if (vectorSize) return vector(vectorSize, first ? unify(operands) : [scalar('abstract-int', 0n)]);
  if (!first) return undefined;
  switch (name) {
    case 'array':
      return composite(unify(operands));
    case 'all':
    case 'any': {
      const bits = componentsOf(first)?.map(({ value }) => Boolean(value));
      return bits && scalar('bool', name === 'all' ? !bits.includes(false) : bits.includes(true));
    }
    case 'dot':
      return second && dot(first, second);
    case 'length': {
      const square = dot(first, first);
      return square && callBuiltin('sqrt', [square]);
    }
    case 'distance': {
      const difference = second && binaryOperation('-', first, second);
      return difference && callBuiltin('length', [difference]);
    }
    default:
      return componentwise(operands, (scalars) => scalarFunction(name, scalars));
  }
}

export function construct(type: MemoryType, operands: readonly Constant[]): Constant | undefined {
  const [first] = operands;
  if (!first) return zeroValue(type);
  if (type.kind === 'struct') {
    if (operands.length !== type.members.size) return undefined;
    const members = [...type.members.values()].map((member, index) => {
      const operand = operands[index];
      return operand && convert(operand, member.type);
    });
    return composite(members, type.members);
  }
  if (type.kind === 'array') return composite(operands.map((it) => convert(it, type.element)));
  if (type.kind !== 'numeric') return undefined;
  const value = type.components > 1 ? vector(type.components, operands) : first;
  return value && convert(value, type);
}

/** Between 32-bit types. */
export function bitcast(type: MemoryType, operand: Constant): Constant | undefined {
  if (type.kind !== 'numeric' || type.scalar === 'f16') return undefined;
  const view = new DataView(new ArrayBuffer(4));
  return componentwise([operand], ([from]) => {
    if (!from || from.type === 'f16') return undefined;
    if (isFloat(from.type)) view.setFloat32(0, Number(from.value));
    else view.setUint32(0, Number(from.value));
    const isToFloat = type.scalar === 'f32';
    return scalar(type.scalar, isToFloat ? view.getFloat32(0) : BigInt(view.getUint32(0)));
  });
}

function vector(size: number, operands: readonly Constant[]): Constant | undefined {
  const parts = operands.map(componentsOf);
  const scalars = allKnown(parts) ? parts.flat() : [];
  return composite(Array.from({ length: size }, (_, i) => scalars[scalars.length > 1 ? i : 0]));
}

function unify(operands: readonly Constant[]): Constant[] {
  const type = commonType(operands);
  return operands.map((it) => convertAbstract(it, type));
}
