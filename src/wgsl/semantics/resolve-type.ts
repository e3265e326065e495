import { fail } from '../error.js';
import type { Expression, Identifier } from '../syntax/ast.js';
import { withoutParentheses } from '../syntax/tree.js';
import { MATRIX_TYPE, TEXTURE_TYPES, VECTOR_TYPE } from './predeclared.js';
import {
  arrayType,
  isHandle,
  numericType,
  type MemoryType,
  type ScalarName,
  type TextureType,
  type Type,
} from './types.js';

/** Types hold constants, such as an array's count, and constants hold types. */
export interface TypeContext {
  typeOf(specifier: Expression): Type;
  integerOf(expression: Expression, role: string): number;
}

const SCALARS: readonly ScalarName[] = ['bool', 'i32', 'u32', 'f32', 'f16'];
export const SCALAR_OF_SUFFIX: Readonly<Record<string, ScalarName>> = {
  i: 'i32',
  u: 'u32',
  f: 'f32',
  h: 'f16',
};
// Longest first, as a name is matched by its ending.
const DIMENSIONS = ['cube-array', '2d-array', 'cube', '1d', '2d', '3d'] as const;

/** The predeclared word, such as an address space, that a template argument names. */
export function enumerantOf(expression: Expression | undefined): string | undefined {
  if (!expression) return undefined;
  const inner = withoutParentheses(expression);
  if (inner.kind === 'identifier' && !inner.declaration) return inner.name;
  return fail(expression, 'expected an address space, an access mode or a texel format');
}

/** Undefined if the name is no type, or is one whose template arguments are left to inference. */
export function predeclaredType(specifier: Identifier, context: TypeContext): Type | undefined {
  const { name } = specifier;
  const [first, second, third] = specifier.templateArguments;
  const scalar = SCALARS.find((candidate) => candidate === name);
  if (scalar) return numericType(scalar, 1);
  if (name === 'sampler' || name === 'sampler_comparison') {
    return { kind: 'sampler', comparison: name !== 'sampler' };
  }
  if (TEXTURE_TYPES.has(name)) return textureType(specifier, context);

  const shape = VECTOR_TYPE.exec(name) ?? MATRIX_TYPE.exec(name);
  if (shape) {
    const component = SCALAR_OF_SUFFIX[shape.at(-1) ?? ''] ?? (first && scalarOf(first, context));
    if (!component) return undefined;
    const vector = numericType(component, Number(shape.at(-2)));
    return name.startsWith('vec') ? vector : arrayType('matrix', vector, Number(shape[1]));
  }
  if (name === 'atomic' && first) {
    const held = context.typeOf(first);
    return held.kind === 'numeric'
      ? { ...held, kind: 'atomic' }
      : fail(first, 'expected an integer');
  }
  if (name === 'buffer') {
    // Without a size, only the device knows how much its views need.
    const size = first ? context.integerOf(first, "a buffer's size") : 0;
    return { ...arrayType('array', numericType('u32', 1)), size };
  }
  if (name === 'array' && first) {
    const count = second && context.integerOf(second, "an array's count");
    if (second && count === 0) fail(second, 'an array must have at least one element');
    return arrayType('array', memoryTypeOf(first, context), count);
  }
  if (name === 'ptr' && second) {
    const addressSpace = enumerantOf(first) ?? '';
    const access = enumerantOf(third) ?? defaultAccess(addressSpace);
    return { kind: 'pointer', addressSpace, access, pointee: memoryTypeOf(second, context) };
  }
  return undefined;
}

export function defaultAccess(addressSpace: string): string {
  return ['storage', 'uniform', 'immediate'].includes(addressSpace) ? 'read' : 'read_write';
}

export function memoryTypeOf(specifier: Expression, context: TypeContext): MemoryType {
  const type = context.typeOf(specifier);
  if (isHandle(type) || type.kind === 'pointer') fail(specifier, `a ${type.kind} cannot be stored`);
  return type;
}

function scalarOf(specifier: Expression, context: TypeContext): ScalarName {
  const type = context.typeOf(specifier);
  if (type.kind !== 'numeric' || type.components > 1) fail(specifier, 'expected a scalar type');
  return type.scalar;
}

function textureType(specifier: Identifier, context: TypeContext): TextureType | undefined {
  const { name } = specifier;
  const [first, second] = specifier.templateArguments;
  const dimension = DIMENSIONS.find((ending) => name.endsWith(ending.replace('-', '_'))) ?? '2d';
  const shape = {
    kind: 'texture',
    dimension,
    multisampled: name.includes('multisampled'),
  } as const;
  if (name === 'texture_external') return { ...shape, family: 'external' };
  if (name.startsWith('texture_depth')) return { ...shape, family: 'depth' };
  if (!name.startsWith('texture_storage')) {
    return first && { ...shape, family: 'sampled', scalar: scalarOf(first, context) };
  }
  const [format, access] = [enumerantOf(first), enumerantOf(second)];
  return second && { ...shape, family: 'storage', format, access };
}
