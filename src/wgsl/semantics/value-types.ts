// The types of expressions, as far as generated code must spell them. A pointer or a reference has
// the type of what it refers to. Nothing here rejects ill-typed code, which is the device's job.
import type { StructDeclaration } from '../syntax/ast.js';
import type { ConstantType } from './constant.js';
import { numericTypeName, type ScalarName } from './types.js';

/** A scalar, a vector or, with `columns`, a matrix. */
export interface NumericValue {
  readonly kind: 'numeric';
  readonly scalar: ConstantType;
  readonly components: number;
  readonly columns?: number;
}

export type ValueType =
  | NumericValue
  /** `spelling` is the shader's own, which spares evaluating the count. */
  | {
      readonly kind: 'array';
      readonly element: ValueType;
      readonly count: number;
      readonly spelling?: string;
    }
  | { readonly kind: 'struct'; readonly declaration: StructDeclaration }
  /** The result of `frexp` or `modf`, which has no name. */
  | { readonly kind: 'result'; readonly builtin: string; readonly operand: NumericValue };

export function numericValue(scalar: ConstantType, components = 1): NumericValue {
  return { kind: 'numeric', scalar, components };
}

/** Stands in where there is no type to be had. */
export const UNKNOWN = numericValue('f32');

export function asNumeric(type: ValueType | undefined): NumericValue {
  return type?.kind === 'numeric' ? type : UNKNOWN;
}

export function scalarOf(type: ValueType | undefined): ConstantType {
  return type?.kind === 'array' ? scalarOf(type.element) : asNumeric(type).scalar;
}

/** The scalar type to which WGSL's automatic conversions bring these together. */
export function commonScalar(types: readonly ValueType[]): ConstantType {
  const rank = (scalar: ConstantType): number => ['abstract-float', 'abstract-int'].indexOf(scalar);
  return types
    .map(scalarOf)
    .reduce((best, it) => (rank(it) < rank(best) ? it : best), 'abstract-int');
}

export function withScalar(type: ValueType, scalar: ConstantType): ValueType {
  if (type.kind === 'numeric') return { ...type, scalar };
  if (type.kind !== 'array' || type.spelling) return type;
  return { ...type, element: withScalar(type.element, scalar) };
}

export function asFloat(scalar: ConstantType): ConstantType {
  return scalar === 'abstract-int' ? 'abstract-float' : scalar;
}

export function concreteScalar(scalar: ConstantType): ScalarName {
  if (scalar === 'abstract-int') return 'i32';
  return scalar === 'abstract-float' ? 'f32' : scalar;
}

/** The type that a `let` gives the value. */
export function concreteType(type: ValueType): ValueType {
  return withScalar(type, concreteScalar(scalarOf(type)));
}

export function spellNumeric({ scalar, components, columns }: NumericValue): string {
  const name = concreteScalar(scalar);
  return columns ? `mat${columns}x${components}<${name}>` : numericTypeName(name, components);
}

/** An expression that has the type, for a variable that is declared ahead of its value. */
export function zeroOf(type: ValueType): string {
  switch (type.kind) {
    case 'numeric':
      return `${spellNumeric(type)}()`;
    case 'struct':
      return `${type.declaration.name.name}()`;
    case 'result':
      return `${type.builtin}(${zeroOf(type.operand)})`;
    case 'array': {
      const name = spellArray(type);
      return name
        ? `${name}()`
        : `array(${Array(type.count).fill(zeroOf(type.element)).join(', ')})`;
    }
  }
}

function spellArray(type: ValueType): string | undefined {
  if (type.kind === 'numeric') return spellNumeric(type);
  if (type.kind === 'struct') return type.declaration.name.name;
  if (type.kind === 'result') return undefined;
  const element = type.spelling ? undefined : spellArray(type.element);
  return type.spelling ?? (element && `array<${element}, ${type.count}>`);
}
