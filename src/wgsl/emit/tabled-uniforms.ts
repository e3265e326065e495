// Uniforms as private variables that a kernel fills from a table, draw by draw.
import { alignUp, range } from '../../math.js';
import type { Program } from '../semantics/program.js';
import { enumerantOf } from '../semantics/resolve-type.js';
import { numericTypeName, type MemoryType, type Type } from '../semantics/types.js';
import type { Declaration, Node } from '../syntax/ast.js';
import { ExpressionWriter, type Emission } from './expression-writer.js';

/** The loader spells out every element. */
const MAX_TABLED_BYTES = 1024;

/** The uniforms that mean the same in the private address space. */
export function findTableable({
  nodes,
  declarations,
  views,
}: Program): Map<Declaration, MemoryType> {
  const found = new Map<Declaration, MemoryType>();
  if (nodes.some(isUniformPointer)) return found;
  const known = new Map<Type, boolean>();
  const isMadeOfWords = (type: MemoryType): boolean => {
    if (!known.has(type)) known.set(type, consistsOfWords(type, isMadeOfWords));
    return known.get(type) === true;
  };
  for (const declaration of declarations) {
    const { addressSpace, type } = views.viewOf(declaration.name) ?? {};
    if (addressSpace !== 'uniform' || !type || !('size' in type)) continue;
    if (type.size <= MAX_TABLED_BYTES && isMadeOfWords(type)) found.set(declaration, type);
  }
  return found;
}

function isUniformPointer(node: Node): boolean {
  if (node.kind !== 'identifier' || node.declaration || node.name !== 'ptr') return false;
  return enumerantOf(node.templateArguments[0]) === 'uniform';
}

function consistsOfWords(type: MemoryType, ofPart: (part: MemoryType) => boolean): boolean {
  if (type.kind === 'struct') return [...type.members.values()].every((it) => ofPart(it.type));
  if ('element' in type) return type.count !== undefined && ofPart(type.element);
  return type.kind === 'numeric' && type.scalar !== 'f16' && type.scalar !== 'bool';
}

export function writePrivateUniform(emission: Emission, declaration: Declaration): string {
  const writer = new ExpressionWriter(emission);
  const type = 'type' in declaration && declaration.type && writer.write(declaration.type);
  return `var<private> ${writer.nameOf(declaration)}: ${type};`;
}

/**
 * Assigns each scalar, vector and column at a constant offset, so that a compiler drops the loads of
 * unused ones. Naga would refuse a constructor for an array whose element type is an alias.
 */
function assignments(place: string, type: MemoryType, offset: number): string[] {
  if (type.kind === 'struct') {
    return [...type.members].flatMap(([name, member]) =>
      assignments(`${place}.${name}`, member.type, offset + member.offset),
    );
  }
  if ('element' in type) {
    const { element, count = 0 } = type;
    const stride = alignUp(element.size, element.alignment);
    return range(count).flatMap((at) =>
      assignments(`${place}[${at}]`, element, offset + at * stride),
    );
  }
  const words = `load_words_${type.size / 4}(address + ${offset / 4}u)`;
  return [`  ${place} = bitcast<${numericTypeName(type.scalar, type.size / 4)}>(${words});`];
}

export function writeUniformLoader(
  { names }: Emission,
  uniforms: readonly (readonly [Declaration, MemoryType])[],
): string {
  let end = 0;
  const lines = uniforms.flatMap(([declaration, type]) => {
    end += type.size;
    return assignments(names.of(declaration), type, end - type.size);
  });
  return ['fn user_load_uniforms(address: u32) {', ...lines, '}'].join('\n');
}
