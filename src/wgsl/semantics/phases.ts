import type { Expression, Node } from '../syntax/ast.js';
import { childrenOf } from '../syntax/tree.js';
import { EXTENSION_FUNCTIONS, looksAcrossQuad } from './predeclared.js';

/** When a value becomes known, earliest first. */
const PHASES = { const: 0, override: 1, runtime: 2 };

/** A module never changes, so all its pipelines share these. */
const phases = new WeakMap<Node, number>();

/** Whether the expression is a const-expression, or with `'override'` an override-expression. */
export function isFixedBy(phase: 'const' | 'override', expression: Expression): boolean {
  return phaseOf(expression) <= PHASES[phase];
}

function phaseOf(node: Node): number {
  let phase = phases.get(node);
  if (phase === undefined) {
    phase = childrenOf(node).reduce((last, it) => Math.max(last, phaseOf(it)), ownPhaseOf(node));
    phases.set(node, phase);
  }
  return phase;
}

function ownPhaseOf(node: Node): number {
  if (node.kind !== 'identifier') return PHASES.const;
  const { declaration, name } = node;
  if (declaration?.kind === 'override') return PHASES.override;
  // Any other built-in function that is not constant takes a variable.
  const isConstant = declaration
    ? ['const', 'struct', 'alias'].includes(declaration.kind)
    : !EXTENSION_FUNCTIONS.has(name) && !looksAcrossQuad(name);
  return isConstant ? PHASES.const : PHASES.runtime;
}
