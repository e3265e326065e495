/**
 * The advanced equations jump and divide by small numbers, so no fixed error fits them. The
 * reference instead evaluates them at the extremes of their operands, each a rounding error wider.
 */
import type { AdvancedBlendState } from 'fragops';
import { widen, widenByShare, type Interval } from '../interval.js';
import type { Precision } from '../precision.js';
import { advancedEquation } from './advanced-equations.js';
import type { BlendOperands } from './blending.js';

const ANY_VALUE = { low: -Infinity, high: Infinity };

/** Beyond two neighbouring 8-bit codes, an equation could turn between the extremes. */
const WIDEST_OPERAND = 1.5 / 255;

/** Which bit of a corner's number picks each operand's end. Independent channels share one. */
const SEPARABLE_BITS = [0, 0, 0, 1, 2, 2, 2, 3];
const HSL_BITS = [0, 1, 2, 3, 4, 5, 6, 7];

export function advancedBlend(
  state: AdvancedBlendState,
  { src, dst }: BlendOperands,
  precision: Precision,
): Interval[] {
  const operands = [...src, ...dst].map((it) => widenByShare(it, precision.color));
  if (operands.some(({ low, high }) => high - low > WIDEST_OPERAND))
    return src.map(() => ANY_VALUE);
  const bits = state.operation.startsWith('hsl') ? HSL_BITS : SEPARABLE_BITS;
  const results = Array.from({ length: 2 << bits.at(-1)! }, (_, corner) => {
    const values = operands.map(({ low, high }, i) => (corner & (1 << bits[i]!) ? high : low));
    return advancedEquation(state, values.slice(0, 4), values.slice(4));
  });
  return src.map((_, channel) => {
    const values = results.map((result) => result[channel]!);
    const range = { low: Math.min(...values), high: Math.max(...values) };
    return values.every(Number.isFinite) ? widen(range, precision.color) : ANY_VALUE;
  });
}
