import { expect, test } from 'vitest';
import { readOptions } from '../../../tools/render/options.js';

test('flags reach the options', () => {
  const flags = '--size 64x48 --samples 8 --color-samples 2 --reduction truncate --modulation rgb';
  expect(readOptions([...flags.split(' '), '-o', 'a.png'])).toEqual({
    help: false,
    size: { width: 64, height: 48 },
    sampling: { samples: 8, colorSamples: 2, reduction: 'truncate', modulation: 'rgb' },
    output: 'a.png',
  });
});

test('one number gives a square', () => {
  expect(readOptions(['--size', '8192']).size).toEqual({ width: 8192, height: 8192 });
});

test('the default colour samples do not exceed the coverage samples', () => {
  expect(readOptions(['--samples', '2']).sampling.colorSamples).toBe(2);
});

test.each([
  ['--size 0x10', '--size is "0x10"'],
  ['--size 10x8193', 'from 1 to 8192'],
  ['--size 1.5', '--size is "1.5"'],
  ['--samples 32', 'one of 1, 2, 4, 8, 16'],
  ['--samples 4 --color-samples 8', 'must not exceed --samples'],
  ['--reduction blur', 'one of merge, truncate'],
  ['--modulation red', 'one of none, rgb, alpha, rgba'],
  ['--output=', '--output is empty'],
  ['--sample 4', "Unknown option '--sample'"],
])('%s is refused', (flags, message) => {
  expect(() => readOptions(flags.split(' '))).toThrow(message);
});
