import type { Declaration, Expression, Loop, Node, Statement } from '../syntax/ast.js';
import { declarationOf, descendantsOf, withoutParentheses } from '../syntax/tree.js';
import { isScalar, type ConstantType } from './constant.js';
import type { Evaluator } from './evaluator.js';
import type { MemoryViews } from './memory-views.js';

const MIRRORED: Record<string, string> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '!=': '!=' };
const INTEGER_RANGES: Partial<Record<ConstantType, readonly [number, number]>> = {
  i32: [-(2 ** 31), 2 ** 31 - 1],
  u32: [0, 2 ** 32 - 1],
};

/** The trip count of each `for` loop that steps a counter of its own between constant bounds. */
export function findTripCounts(
  body: Node,
  evaluator: Evaluator,
  views: MemoryViews,
): Map<Loop, number> {
  const nodes = descendantsOf(body);
  const writes = new Map<Declaration | undefined, number>();
  for (const node of nodes) {
    const isAddressOf = node.kind === 'unary' && node.operator === '&';
    const place = isAddressOf ? node.operand : node.kind === 'assignment' && node.target;
    const root = place ? views.viewOf(place)?.root : undefined;
    if (root) writes.set(root, (writes.get(root) ?? 0) + 1);
  }
  const counts = new Map<Loop, number>();
  for (const node of nodes) {
    if (node.kind !== 'loop' || node.initializer?.kind !== 'var') continue;
    const count = writes.get(node.initializer) === 1 ? tripCountOf(node, evaluator) : undefined;
    if (count !== undefined) counts.set(node, count);
  }
  return counts;
}

function tripCountOf(loop: Loop, evaluator: Evaluator): number | undefined {
  const { initializer: counter, update } = loop;
  const test = loop.condition && withoutParentheses(loop.condition);
  if (counter?.kind !== 'var' || test?.kind !== 'binary' || !update) return undefined;
  const numberOf = (expression: Expression): number => {
    const constant = evaluator.valueOf(expression);
    return isScalar(constant) ? Number(constant.value) : NaN;
  };
  const isOnLeft = declarationOf(test.left) === counter;
  const first = evaluator.initialValueOf(counter);
  if (!isScalar(first) || (!isOnLeft && declarationOf(test.right) !== counter)) return undefined;

  const operator = isOnLeft ? test.operator : MIRRORED[test.operator];
  const start = Number(first.value);
  const bound = numberOf(isOnLeft ? test.right : test.left);
  const step = stepOf(update, counter, numberOf);
  const steps = (bound - start) / step;
  if (!Number.isFinite(steps)) return undefined;

  const range = INTEGER_RANGES[first.type];
  const toward = step > 0 ? '<' : '>';
  let count: number;
  if (operator === toward) count = Math.max(0, Math.ceil(steps));
  else if (operator === `${toward}=`) count = Math.max(0, Math.floor(steps) + 1);
  else if (operator === '!=' && range && Number.isInteger(steps) && steps >= 0) count = steps;
  else return undefined;

  // An integer that wraps, or a float too large to feel its step, never reaches the bound.
  const last = start + count * step;
  if (range) return last >= range[0] && last <= range[1] ? count : undefined;
  const feelsStep = Math.max(Math.abs(start), Math.abs(last)) < Math.abs(step) * 2 ** 20;
  return first.type === 'f32' && feelsStep ? count : undefined;
}

/** NaN unless the statement adds a constant to the counter. */
function stepOf(
  update: Statement,
  counter: Declaration,
  numberOf: (expression: Expression) => number,
): number {
  if (update.kind !== 'assignment' || declarationOf(update.target) !== counter) return NaN;
  const signOf = (operator: string): number => ({ '+': 1, '-': -1 })[operator.charAt(0)] ?? NaN;
  if (!update.value) return signOf(update.operator);
  if (update.operator !== '=') return signOf(update.operator) * numberOf(update.value);
  const sum = withoutParentheses(update.value);
  if (sum.kind !== 'binary' || declarationOf(sum.left) !== counter) return NaN;
  return signOf(sum.operator) * numberOf(sum.right);
}
