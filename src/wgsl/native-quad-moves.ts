// For the device's check of a shader: takes out the quad operations, which need no feature here.
import { stageOf } from './module.js';
import { QUAD_MOVES, SUBGROUP_FUNCTIONS } from './semantics/predeclared.js';
import type { Call, Declaration, Node } from './syntax/ast.js';
import type { Edit } from './syntax/edits.js';
import { calledBuiltin, descendantsOf } from './syntax/tree.js';

/** The kernels provide quad operations to a fragment shader, and no other part of `subgroups`. */
export function usesDeviceSubgroups(
  declarations: readonly Declaration[],
  nodes: readonly Node[],
): boolean {
  const isOther = (node: Node): boolean =>
    node.kind === 'call'
      ? SUBGROUP_FUNCTIONS.has(calledBuiltin(node))
      : node.kind === 'attribute' &&
        node.name === 'builtin' &&
        node.words.some((it) => it.includes('subgroup'));
  const atModuleScope = new Set(declarations);
  const computes = declarations.filter((it) => stageOf(it) === 'compute');
  const isQuadMove = (node: Node): boolean =>
    node.kind === 'call' && QUAD_MOVES.has(calledBuiltin(node));
  const reached = nodes.some(isQuadMove) ? reachedFrom(computes, atModuleScope) : [];
  return nodes.some(isOther) || reached.some(isQuadMove);
}

/** Every node of the declarations, and of all that they name. */
export function reachedFrom(
  roots: readonly Declaration[],
  atModuleScope: ReadonlySet<Declaration>,
): Node[] {
  const [reached, nodes] = [new Set(roots), [] as Node[]];
  for (const declaration of reached) {
    for (const node of descendantsOf(declaration)) {
      nodes.push(node);
      if (node.kind === 'identifier' && node.declaration && atModuleScope.has(node.declaration))
        reached.add(node.declaration);
    }
  }
  return nodes;
}

/** Leaves the operand in parentheses. The rewriting itself checks the lane of a broadcast. */
export function withoutQuadMove(call: Call): Edit[] {
  const [operand] = call.arguments;
  if (!QUAD_MOVES.has(calledBuiltin(call)) || !operand) return [];
  return [
    { ...call.callee, text: '' },
    { start: operand.end, end: call.end, text: ')' },
  ];
}
