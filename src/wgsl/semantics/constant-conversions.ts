import {
  commonType,
  componentsOf,
  composite,
  isScalar,
  scalar,
  scalarTypeOf,
  type Composite,
  type Constant,
  type ConstantType,
  type Scalar,
} from './constant.js';
import type { MemoryType } from './types.js';

/** An f32 saturates at the largest value that both types have. */
const LARGEST_IN_F32: Partial<Record<ConstantType, number>> = {
  i32: 2 ** 31 - 2 ** 7,
  u32: 2 ** 32 - 2 ** 8,
};

const conversions = new WeakMap<Composite, Map<ConstantType, Composite>>();
const zeroValues = new WeakMap<MemoryType, Constant | undefined>();

/** WGSL's automatic conversion, which changes only abstract scalars, and each value once. */
export function convertAbstract(constant: Constant, type: ConstantType): Constant {
  const from = scalarTypeOf(constant);
  if (from === type || !from.startsWith('abstract')) return constant;
  if (isScalar(constant)) return scalar(type, constant.value);
  const known = conversions.get(constant) ?? new Map<ConstantType, Composite>();
  const converted = known.get(type) ?? {
    ...constant,
    scalarType: type,
    // The only abstract integer in a structure is the exponent from `frexp`.
    elements: constant.elements.map((it) =>
      convertAbstract(it, constant.members && scalarTypeOf(it) === 'abstract-int' ? 'i32' : type),
    ),
  };
  conversions.set(constant, known.set(type, converted));
  return converted;
}

export function unify(operands: readonly Constant[]): Constant[] {
  const type = commonType(operands);
  return operands.map((it) => convertAbstract(it, type));
}

export function concretize(constant: Constant): Constant {
  return convertAbstract(constant, scalarTypeOf(constant) === 'abstract-int' ? 'i32' : 'f32');
}

/** Changes the scalars' type and keeps the shape. A structure is concrete from the start. */
export function convert(constant: Constant, type: MemoryType): Constant | undefined {
  let leaf = type;
  while ('element' in leaf) leaf = leaf.element;
  if (leaf.kind === 'struct') return constant;
  if (leaf !== type) return convertAbstract(constant, leaf.scalar);
  const components = componentsOf(constant)?.map((it) => cast(it, leaf.scalar));
  return isScalar(constant) ? components?.[0] : components && composite(components);
}

function cast({ type: from, value }: Scalar, type: ConstantType): Scalar {
  const largest = from === 'f32' ? LARGEST_IN_F32[type] : undefined;
  return scalar(type, largest !== undefined && value > largest ? largest : value);
}

export function zeroValue(type: MemoryType): Constant | undefined {
  if (!zeroValues.has(type)) zeroValues.set(type, makeZeroValue(type));
  return zeroValues.get(type);
}

function makeZeroValue(type: MemoryType): Constant | undefined {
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
      return composite(zeros, type.members);
    }
    case 'matrix':
      return repeat(zeroValue(type.element), type.count);
    case 'array': {
      const array = composite([zeroValue(type.element)]);
      return array && { ...array, count: type.count };
    }
  }
}
