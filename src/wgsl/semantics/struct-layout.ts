import { alignUp } from '../../math.js';
import { fail } from '../error.js';
import type { StructDeclaration, StructMember } from '../syntax/ast.js';
import { findAttribute } from '../syntax/tree.js';
import { memoryTypeOf, type TypeContext } from './resolve-type.js';
import type { Layout, Member, StructType } from './types.js';

export function structType(declaration: StructDeclaration, context: TypeContext): StructType {
  const members = new Map<string, Member>();
  let [end, alignment, depth] = [0, 1, 0];
  for (const member of declaration.members) {
    if (members.has(member.name)) fail(member, `the member '${member.name}' is already declared`);
    const type = memoryTypeOf(member.type, context);
    const layout = memberLayout(member, type, context);
    const offset = alignUp(end, layout.alignment);
    end = offset + layout.size;
    alignment = Math.max(alignment, layout.alignment);
    depth = Math.max(depth, type.depth + 1);
    members.set(member.name, { declaration: member, type, index: members.size, offset });
  }
  return { kind: 'struct', members, size: alignUp(end, alignment), alignment, depth };
}

function memberLayout({ attributes }: StructMember, type: Layout, context: TypeContext): Layout {
  let { size, alignment } = type;
  const givenSize = findAttribute(attributes, 'size')?.arguments[0];
  if (givenSize) {
    size = context.integerOf(givenSize, '@size');
    if (size < type.size) fail(givenSize, `@size must be at least ${type.size}, that of its type`);
  }
  const givenAlignment = findAttribute(attributes, 'align')?.arguments[0];
  if (givenAlignment) {
    alignment = context.integerOf(givenAlignment, '@align');
    if (!Number.isInteger(Math.log2(alignment)))
      fail(givenAlignment, '@align must be a power of 2');
  }
  return { size, alignment, depth: type.depth };
}
