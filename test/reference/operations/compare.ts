import { TooCloseToCall, type Interval } from '../interval.js';

/** The result when the reference value is below, equal to and above the test value. */
const OUTCOMES: Record<GPUCompareFunction, readonly [boolean, boolean, boolean]> = {
  never: [false, false, false],
  less: [true, false, false],
  equal: [false, true, false],
  'less-equal': [true, true, false],
  greater: [false, false, true],
  'not-equal': [true, false, true],
  'greater-equal': [false, true, true],
  always: [true, true, true],
};

export function compare(operation: GPUCompareFunction, reference: Interval, test: Interval) {
  const isPossible = [
    reference.low < test.high,
    reference.low <= test.high && reference.high >= test.low,
    reference.high > test.low,
  ];
  const outcomes = OUTCOMES[operation].filter((_, order) => isPossible[order]);
  if (outcomes.includes(true) && outcomes.includes(false)) {
    throw new TooCloseToCall(`${reference.low} ${operation} ${test.low}`);
  }
  return outcomes.includes(true);
}
