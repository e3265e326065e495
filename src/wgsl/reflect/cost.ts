// A rough count of the scalar operations of one invocation. It only chooses between kernel paths
// that give the same result.
import { addressSpaceOf } from '../semantics/memory-views.js';
import { isFixedBy } from '../semantics/phases.js';
import { DERIVATIVES, PLAIN_FUNCTIONS, TRANSCENDENTALS } from '../semantics/predeclared.js';
import type { Program } from '../semantics/program.js';
import type { Declaration, Node } from '../syntax/ast.js';
import { calledBuiltin, childrenOf } from '../syntax/tree.js';

const COSTS = { operation: 3, transcendental: 20, memory: 100 };
const ASSUMED_TRIP_COUNT = 8;

/** Returns the cost of any node of the program. Both sides of a branch count, as SIMD runs them both. */
export function costEstimator({
  declarations,
  behaviors,
}: Pick<Program, 'declarations' | 'behaviors'>): (node: Node) => number {
  const ofFunctions = new Map<Declaration | undefined, number>();
  const costOf = (node: Node): number => {
    const isOperation = node.kind === 'call' || node.kind === 'binary' || node.kind === 'unary';
    if (isOperation && isFixedBy('override', node)) return 0;
    let sum = node.kind === 'call' ? (ofFunctions.get(node.callee.declaration) ?? 0) : 0;
    sum += ownCostOf(node);
    for (const child of childrenOf(node)) sum += costOf(child);
    if (node.kind === 'loop') sum *= behaviors.tripCountOf(node) ?? ASSUMED_TRIP_COUNT;
    return Math.min(sum, Number.MAX_SAFE_INTEGER);
  };
  // Callees come first.
  for (const it of declarations) if (it.kind === 'function') ofFunctions.set(it, costOf(it.body));
  return costOf;
}

function ownCostOf(node: Node): number {
  switch (node.kind) {
    case 'binary':
      return COSTS.operation;
    case 'unary':
      return '*&'.includes(node.operator) ? 0 : COSTS.operation;
    case 'assignment':
      return node.operator === '=' ? 0 : COSTS.operation;
    case 'identifier': {
      const { declaration } = node;
      const isStorage = declaration?.kind === 'var' && addressSpaceOf(declaration) === 'storage';
      return isStorage ? COSTS.memory : 0;
    }
    case 'call': {
      const name = calledBuiltin(node);
      if (name.startsWith('texture')) return COSTS.memory;
      if (TRANSCENDENTALS.has(name)) return COSTS.transcendental;
      return PLAIN_FUNCTIONS.has(name) || DERIVATIVES.has(name) ? COSTS.operation : 0;
    }
    default:
      return 0;
  }
}
