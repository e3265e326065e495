import { expect, test } from 'vitest';
import { geometricMean, summarize } from '../../../bench/statistics.js';

test('one slow frame moves neither the median nor the spread', () => {
  expect(summarize([11, 900, 9, 10, 8])).toMatchObject({ medianMs: 10, spread: 0.2 });
});

test('the median of an even count lies between the middle two', () => {
  expect(summarize([4, 1, 2, 3]).medianMs).toBe(2.5);
});

test('the geometric mean weighs half and double alike', () => {
  expect(geometricMean([1.5, 3, 6])).toBeCloseTo(3);
});
