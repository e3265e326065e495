import type { WgslModule } from './module.js';
import type { Expression, Identifier, Node } from './syntax/ast.js';
import { applyEdits, type Edit } from './syntax/edits.js';
import { calledBuiltin, declarationOf, descendantsOf, withoutParentheses } from './syntax/tree.js';

const LAYERED_TYPES = new Map([
  ['texture_multisampled_2d', 'texture_2d_array'],
  ['texture_depth_multisampled_2d', 'texture_depth_2d_array'],
]);

/** Padded, so that later columns stay the user's. */
function rename({ start, name }: Identifier, text: string): Edit {
  return { start, end: start + name.length, text: text.padEnd(name.length) };
}

function isMultisampled(texture: Expression): boolean {
  const seen = new Set<Expression>();
  let name = withoutParentheses(texture);
  // From the variable or parameter to its type, and on through any aliases, which may be cyclic.
  for (let declaration; (declaration = declarationOf(name)) && !seen.has(name);) {
    seen.add(name);
    if (!('type' in declaration) || !declaration.type) return false;
    name = declaration.type;
  }
  return name.kind === 'identifier' && !name.declaration && LAYERED_TYPES.has(name.name);
}

function editsOf(node: Node): Edit[] {
  if (node.kind === 'identifier') {
    const layered = !node.declaration && LAYERED_TYPES.get(node.name);
    return layered ? [rename(node, layered)] : [];
  }
  if (node.kind !== 'call') return [];
  const builtin = calledBuiltin(node);
  const [texture, , sample] = node.arguments;
  if (builtin === 'textureNumSamples') return [rename(node.callee, 'textureNumLayers')];
  if (builtin !== 'textureLoad' || !texture || !sample || !isMultisampled(texture)) return [];
  return [{ start: sample.end, end: sample.end, text: ',0' }];
}

/** The module's code, with each multisampled texture as an array that has a layer per sample. */
export function multisampledAsLayers({ code, unit }: WgslModule): string {
  return applyEdits(code, unit.declarations.flatMap(descendantsOf).flatMap(editsOf), '').code;
}
