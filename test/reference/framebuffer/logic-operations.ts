import type { LogicOp } from 'fragops';
import { exactly, hull, type Interval } from '../interval.js';
import { codeRange, fromLowBits, type ColorFormat } from './formats.js';

const LOGIC_OPERATIONS: Record<LogicOp, (s: number, d: number) => number> = {
  clear: () => 0,
  and: (s, d) => s & d,
  'and-reverse': (s, d) => s & ~d,
  copy: (s) => s,
  'and-inverted': (s, d) => ~s & d,
  'no-op': (_, d) => d,
  xor: (s, d) => s ^ d,
  or: (s, d) => s | d,
  nor: (s, d) => ~(s | d),
  equivalent: (s, d) => ~(s ^ d),
  invert: (_, d) => ~d,
  'or-reverse': (s, d) => s | ~d,
  'copy-inverted': (s) => ~s,
  'or-inverted': (s, d) => ~s | d,
  nand: (s, d) => ~(s & d),
  set: () => ~0,
};

export const LOGIC_OPS = Object.keys(LOGIC_OPERATIONS) as LogicOp[];

const MAX_PAIRS_TRIED = 64;

const codeCount = ({ low, high }: Interval) => high - low + 1;
const codesIn = (range: Interval) =>
  Array.from({ length: codeCount(range) }, (_, step) => range.low + step);

/** Works on stored components. Where rounding leaves several codes, it tries every pair. */
export function logicOperation(
  operation: LogicOp,
  format: ColorFormat,
  source: readonly Interval[],
  destination: readonly Interval[],
): Interval[] {
  return source.map((src, component) => {
    const dst = destination[component]!;
    const [low, high] = codeRange(format, component);
    if (codeCount(src) * codeCount(dst) > MAX_PAIRS_TRIED) return { low, high };
    return codesIn(src)
      .flatMap((s) => codesIn(dst).map((d) => LOGIC_OPERATIONS[operation](s, d)))
      .map((word) => exactly(fromLowBits(format, word, component)))
      .reduce(hull);
  });
}
