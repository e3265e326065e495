import { alignUp } from '../../math.js';
import type { StructMember } from '../syntax/ast.js';

export type ScalarName = 'bool' | 'i32' | 'u32' | 'f32' | 'f16';

/** In bytes. A runtime-sized array counts as one element, as `minBindingSize` does. */
export interface Layout {
  readonly size: number;
  readonly alignment: number;
  /** How many arrays and structures lie inside each other. */
  readonly depth: number;
}

/** A scalar, if it has one component, or a vector. */
export interface NumericType extends Layout {
  readonly kind: 'numeric';
  readonly scalar: ScalarName;
  readonly components: number;
}

export interface AtomicType extends Layout {
  readonly kind: 'atomic';
  readonly scalar: ScalarName;
}

/** A matrix is laid out and indexed as an array of its columns. */
export interface ArrayType extends Layout {
  readonly kind: 'array' | 'matrix';
  readonly element: MemoryType;
  /** Absent if runtime-sized. */
  readonly count?: number;
}

export interface StructType extends Layout {
  readonly kind: 'struct';
  readonly members: ReadonlyMap<string, Member>;
}

export interface Member {
  readonly declaration: StructMember;
  readonly type: MemoryType;
  readonly index: number;
  readonly offset: number;
}

export interface PointerType {
  readonly kind: 'pointer';
  readonly addressSpace: string;
  readonly access: string;
  readonly pointee: MemoryType;
}

export interface TextureType {
  readonly kind: 'texture';
  readonly family: 'sampled' | 'depth' | 'storage' | 'external';
  readonly dimension: GPUTextureViewDimension;
  readonly multisampled: boolean;
  /** Of a sampled texture. */
  readonly scalar?: ScalarName;
  /** Of a storage texture. */
  readonly format?: string;
  readonly access?: string;
}

export interface SamplerType {
  readonly kind: 'sampler';
  readonly comparison: boolean;
}

export type MemoryType = NumericType | AtomicType | ArrayType | StructType;
export type Type = MemoryType | PointerType | TextureType | SamplerType;

export function isHandle(type: Type): type is TextureType | SamplerType {
  return type.kind === 'texture' || type.kind === 'sampler';
}

export function numericType(scalar: ScalarName, components: number): NumericType {
  const width = scalar === 'f16' ? 2 : 4;
  const alignment = width * (components === 3 ? 4 : components);
  return { kind: 'numeric', scalar, components, size: width * components, alignment, depth: 0 };
}

export function arrayType(kind: ArrayType['kind'], element: MemoryType, count?: number): ArrayType {
  const { alignment } = element;
  const size = alignUp(element.size, alignment) * (count ?? 1);
  return { kind, element, count, size, alignment, depth: element.depth + 1 };
}

export function numericTypeName(scalar: string, components: number): string {
  return components === 1 ? scalar : `vec${components}<${scalar}>`;
}
