import {
  allKnown,
  commonType,
  componentsOf,
  composite,
  isFloat,
  isScalar,
  scalar,
  type Constant,
  type Scalar,
} from './constant.js';

/** Applies a function of scalars across vectors. A scalar beside a vector is repeated. */
export function componentwise(
  operands: readonly Constant[],
  apply: (scalars: Scalar[]) => Scalar | undefined,
): Constant | undefined {
  if (!operands.every(componentsOf)) return undefined;
  const component = (index: number): Scalar | undefined => {
    const scalars = operands.map((it) => (isScalar(it) ? it : it.elements[index]));
    return allKnown(scalars) && scalars.every(isScalar) ? apply(scalars) : undefined;
  };
  const vector = operands.find((operand) => operand.type === 'composite');
  return vector ? composite(vector.elements.map((_, index) => component(index))) : component(0);
}

export function unaryOperation(operator: string, operand: Constant): Constant | undefined {
  return componentwise([operand], ([it]) => {
    if (it && operator === '-') return scalar(it.type, -it.value);
    if (it && operator === '!') return scalar('bool', !it.value);
    return typeof it?.value === 'bigint' && operator === '~'
      ? scalar(it.type, ~it.value)
      : undefined;
  });
}

type Operations<Operand, Result> = Record<string, (a: Operand, b: Operand) => Result>;

const COMPARISONS: Operations<number | bigint, boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

const FLOAT_OPERATIONS: Operations<number, number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

const INTEGER_OPERATIONS: Operations<bigint, bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? a : a / b),
  '%': (a, b) => (b === 0n ? 0n : a % b),
  '&': (a, b) => a & b,
  '&&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '||': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b === (b & 63n) ? b : 63n),
};

export function binaryOperation(
  operator: string,
  left: Constant,
  right: Constant,
): Constant | undefined {
  return componentwise([left, right], ([first, second]) => {
    if (!first || !second) return undefined;
    const isShift = operator === '<<' || operator === '>>';
    const type = isShift ? first.type : commonType([first, second]);
    const [a, b] = [scalar(type, first.value).value, scalar(type, second.value).value];
    const result =
      COMPARISONS[operator]?.(a, b) ??
      (isFloat(type)
        ? FLOAT_OPERATIONS[operator]?.(Number(a), Number(b))
        : INTEGER_OPERATIONS[operator]?.(BigInt(a), BigInt(b)));
    if (result === undefined) return undefined;
    return scalar(typeof result === 'boolean' ? 'bool' : type, result);
  });
}

export function memberOf(base: Constant, member: string): Constant | undefined {
  if (isScalar(base)) return undefined;
  if (base.members) return base.elements[base.members.get(member)?.index ?? -1];
  const picked = [...member].map((letter) => base.elements['xyzwrgba'.indexOf(letter) % 4]);
  return picked.length === 1 ? picked[0] : composite(picked);
}
