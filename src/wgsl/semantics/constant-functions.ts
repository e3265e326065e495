// Every built-in function that a const-expression may call.
import { convertAbstract } from './constant-conversions.js';
import { determinant, dot, operate, transpose } from './constant-matrices.js';
import { componentwise, memberOf, unaryOperation } from './constant-operators.js';
import { packingFunction } from './constant-packing.js';
import { scalarFunction, timesPowerOfTwo } from './constant-scalar-functions.js';
import { commonFloatType, componentsOf, composite, isScalar, scalar } from './constant.js';
import type { Constant, Scalar } from './constant.js';

type Value = Constant | undefined;

const ONE = scalar('abstract-int', 1n);
const isNegative = (value: Value): boolean => isScalar(value) && value.value < 0;

function apply(name: string, operand: Value): Value {
  return operand && componentwise([operand], (scalars) => scalarFunction(name, scalars));
}

function length(operand: Value): Value {
  return isScalar(operand) ? apply('abs', operand) : apply('sqrt', dot(operand, operand));
}

function cross(a: Constant, b: Constant): Value {
  const term = (ofA: string, ofB: string): Value =>
    operate(memberOf(a, ofA), '*', memberOf(b, ofB));
  return operate(term('yzx', 'zxy'), '-', term('zxy', 'yzx'));
}

function reflect(incident: Constant, normal: Constant): Value {
  const cosine = dot(normal, incident);
  return operate(incident, '-', operate(operate(cosine, '+', cosine), '*', normal));
}

function refract(incident: Constant, normal: Constant, ratio: Constant): Value {
  const cosine = dot(normal, incident);
  const squaredSine = operate(ONE, '-', operate(cosine, '*', cosine));
  const squared = operate(ONE, '-', operate(operate(ratio, '*', ratio), '*', squaredSine));
  if (isNegative(squared)) return operate(incident, '-', incident);
  const along = operate(operate(ratio, '*', cosine), '+', apply('sqrt', squared));
  return operate(operate(ratio, '*', incident), '-', operate(along, '*', normal));
}

/** The exponent that leaves a fraction from 0.5 up to 1. */
function exponentOf(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return 0;
  // The logarithm may be rounded across a whole number.
  const estimate = Math.floor(Math.log2(Math.abs(value))) + 1;
  const fraction = Math.abs(timesPowerOfTwo(value, -estimate));
  return estimate + Number(fraction >= 1) - Number(fraction < 0.5);
}

/** The result of `frexp` or `modf`: a structure of `fract` and one more member. */
function split(operand: Constant, member: string, parts: (it: Scalar) => [Scalar, Scalar]): Value {
  const names = ['fract', member];
  return composite(
    names.map((_, index) => componentwise([operand], ([it]) => it && parts(it)[index])),
    new Map(names.map((name, index) => [name, { index }])),
  );
}

/** They take whole vectors or matrices of floats, all of one type. */
const FLOAT_FUNCTIONS: Readonly<Record<string, (...operands: Constant[]) => Value>> = {
  cross,
  determinant,
  distance: (a, b) => length(operate(a, '-', b)),
  faceForward: (a, b, c) => (isNegative(dot(b, c)) ? a : unaryOperation('-', a)),
  frexp: (operand) =>
    split(operand, 'exp', ({ type, value }) => {
      const exponent = exponentOf(Number(value));
      return [
        scalar(type, timesPowerOfTwo(Number(value), -exponent)),
        scalar(type === 'abstract-float' ? 'abstract-int' : 'i32', exponent),
      ];
    }),
  length,
  modf: (operand) =>
    split(operand, 'whole', ({ type, value }) => [
      scalar(type, Number(value) % 1),
      scalar(type, Math.trunc(Number(value))),
    ]),
  normalize: (vector) => operate(vector, '/', length(vector)),
  reflect,
  refract,
  transpose,
};

export function callBuiltin(name: string, operands: readonly Constant[]): Value {
  const [first, second] = operands;
  if (!first) return undefined;
  if (name === 'dot') return dot(first, second);
  if (name === 'all' || name === 'any') {
    const bits = componentsOf(first)?.map(({ value }) => Boolean(value));
    return bits && scalar('bool', name === 'all' ? !bits.includes(false) : bits.includes(true));
  }
  const ofFloats = FLOAT_FUNCTIONS[name];
  if (ofFloats?.length === operands.length) {
    const type = commonFloatType(operands);
    return ofFloats(...operands.map((it) => convertAbstract(it, type)));
  }
  return (
    packingFunction(name, operands) ??
    componentwise(operands, (scalars) => scalarFunction(name, scalars))
  );
}
