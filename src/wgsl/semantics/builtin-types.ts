// The types that built-in functions and operators return.
import type { TextureType } from './types.js';
import { asFloat, asNumeric, commonScalar, numericValue, withScalar } from './value-types.js';
import type { NumericValue, ValueType } from './value-types.js';

const FIXED_RESULTS: readonly (readonly [RegExp, NumericValue])[] = [
  [/^(all|any|user_quad_all)$/, numericValue('bool')],
  [/^(arrayLength|bufferLength|dot4U8Packed|pack.*|textureNum.*)$/, numericValue('u32')],
  [/^dot4I8Packed$/, numericValue('i32')],
  [/^unpack2x16/, numericValue('f32', 2)],
  [/^unpack4x8/, numericValue('f32', 4)],
  [/^unpack4xI8$/, numericValue('i32', 4)],
  [/^unpack4xU8$/, numericValue('u32', 4)],
];
const TAKES_INTEGERS = /^(abs|clamp|dot|max|min|select|sign|.*Bits?|count.*|quad.*|atomic.*)$/;
const GIVES_SCALAR = /^(determinant|distance|dot|length)$/;
/** The operands after these many have types of their own. */
const TYPED_OPERANDS: Readonly<Record<string, number>> = {
  extractBits: 1,
  insertBits: 2,
  ldexp: 1,
  quadBroadcast: 1,
  select: 2,
};

export function builtinResult(name: string, operands: readonly ValueType[]): ValueType {
  const fixed = FIXED_RESULTS.find(([pattern]) => pattern.test(name));
  if (fixed) return fixed[1];
  const common = commonScalar(operands.slice(0, TYPED_OPERANDS[name]));
  const scalar = TAKES_INTEGERS.test(name) ? common : asFloat(common);
  const first = { ...asNumeric(operands[0]), scalar };
  if (GIVES_SCALAR.test(name)) return numericValue(scalar);
  if (name === 'frexp' || name === 'modf') return { kind: 'result', builtin: name, operand: first };
  if (name !== 'transpose') return first;
  return { ...first, components: first.columns ?? 2, columns: first.components };
}

export function textureResult(name: string, texture: TextureType): NumericValue | undefined {
  if (name.startsWith('textureNum')) return undefined;
  if (name === 'textureDimensions') {
    return numericValue('u32', { '1d': 1, '3d': 3 }[texture.dimension as string] ?? 2);
  }
  if (texture.family === 'depth') return numericValue('f32', name.includes('Gather') ? 4 : 1);
  const ofFormat = ({ uint: 'u32', sint: 'i32' } as const)[texture.format?.slice(-4) as 'uint'];
  return numericValue(texture.scalar ?? ofFormat ?? 'f32', 4);
}

export function operatorResult(
  operator: string,
  left: NumericValue,
  right: NumericValue,
): ValueType {
  if (operator === '<<' || operator === '>>') return left;
  const components = Math.max(left.components, right.components);
  if (/^([=!]=|[<>]=?|&&|\|\|)$/.test(operator)) return numericValue('bool', components);
  return withScalar(
    shapeOfArithmetic(left, right) ?? { ...left, components },
    commonScalar([left, right]),
  );
}

/** Undefined unless an operand is a matrix. The rule for a product of matrices suits their sum too. */
function shapeOfArithmetic(left: NumericValue, right: NumericValue): NumericValue | undefined {
  if (left.columns && right.columns) return { ...left, columns: right.columns };
  if (left.columns) return right.components > 1 ? { ...left, columns: undefined } : left;
  if (right.columns) return left.components > 1 ? { ...left, components: right.columns } : right;
  return undefined;
}
