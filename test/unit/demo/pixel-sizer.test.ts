import { expect, test } from 'vitest';
import { PixelSizer } from '../../../demo/player/pixel-sizer.js';

/** The size at which a machine with these frame times comes to rest, on a budget of 100 ms. */
function settledSize(first: number, frameMs: (size: number, frame: number) => number): number {
  const sizer = new PixelSizer(first, 100);
  for (let frame = 0; frame < 12; frame++) {
    if (sizer.record(frameMs(sizer.size, frame), 6)) return sizer.size;
  }
  throw new Error('The size never settled.');
}

test('a fast machine gets every pixel', () => {
  expect(settledSize(3, () => 2)).toBe(1);
});

test('a slow one gets the smallest pixels that fit the budget', () => {
  expect(settledSize(1, (size) => 800 / size ** 2)).toBe(3);
});

test('one slow frame changes nothing', () => {
  expect(settledSize(1, (_, frame) => (frame === 0 ? 5000 : 20))).toBe(1);
});

test('a cost that no size cures stops at the largest', () => {
  expect(settledSize(1, () => 300)).toBe(6);
});

test('a size that was too slow is not tried again', () => {
  expect(settledSize(1, (size) => (size === 1 ? 150 : 1))).toBe(2);
});
