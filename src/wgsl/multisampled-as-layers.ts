import type { WgslModule } from './module.js';
import type { Declaration, Expression, Identifier, Node } from './syntax/ast.js';
import { applyEdits, type Edit } from './syntax/edits.js';
import { calledBuiltin, descendantsOf, originOf } from './syntax/tree.js';

const LAYERED_TYPES = new Map([
  ['texture_multisampled_2d', 'texture_2d_array'],
  ['texture_depth_multisampled_2d', 'texture_depth_2d_array'],
]);

/** Padded, so that later columns stay the user's. */
function rename({ start, name }: Identifier, text: string): Edit {
  return { start, end: start + name.length, text: text.padEnd(name.length) };
}

/** The predeclared type behind each variable, parameter and alias, so that no chain is walked twice. */
export type TypeNames = Map<Declaration, string>;

export function typeNameOf(texture: Expression, known: TypeNames): string {
  const chain = new Set<Declaration>();
  let name = '';
  // From the variable or parameter to its type, and on through any aliases, which may be cyclic.
  for (
    let at = originOf(texture);
    at && !chain.has(at) && 'type' in at;
    at = at.type?.declaration
  ) {
    chain.add(at);
    name = known.get(at) ?? (at.type && !at.type.declaration ? at.type.name : '');
    if (known.has(at)) break;
  }
  for (const declaration of chain) known.set(declaration, name);
  return name;
}

function editsOf(node: Node, known: TypeNames): Edit[] {
  if (node.kind === 'identifier') {
    const layered = !node.declaration && LAYERED_TYPES.get(node.name);
    return layered ? [rename(node, layered)] : [];
  }
  if (node.kind !== 'call') return [];
  const builtin = calledBuiltin(node);
  const [texture, , sample] = node.arguments;
  if (builtin === 'textureNumSamples') return [rename(node.callee, 'textureNumLayers')];
  if (builtin !== 'textureLoad' || !texture || !sample) return [];
  if (!LAYERED_TYPES.has(typeNameOf(texture, known))) return [];
  return [{ start: sample.end, end: sample.end, text: ',0' }];
}

/** The module's code, with each multisampled texture as an array that has a layer per sample. */
export function multisampledAsLayers({ code, unit }: WgslModule): string {
  const known: TypeNames = new Map();
  const edits = unit.declarations.flatMap(descendantsOf).flatMap((node) => editsOf(node, known));
  return applyEdits(code, edits, '').code;
}
