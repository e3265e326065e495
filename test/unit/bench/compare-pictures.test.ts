import { expect, test } from 'vitest';
import { comparePictures } from '../../../bench/compare-pictures.js';

const side = 200;

/** A grey disc on black, with four samples a pixel unless `offsets` says otherwise. */
function disc({ shift = 0, level = 200, offsets = [0.125, 0.375, 0.625, 0.875] } = {}) {
  const pixels = new Uint8Array(4 * side * side);
  for (let pixel = 0; pixel < side * side; pixel++) {
    const [x, y] = [(pixel % side) - side / 2 - shift, Math.floor(pixel / side) - side / 2];
    const covered = offsets.filter((offset) => Math.hypot(x + offset, y + offset) < 80).length;
    pixels.fill((level * covered) / offsets.length, 4 * pixel, 4 * pixel + 4);
  }
  return { width: side, height: side, pixels };
}

test('rounding and coarser snapping are allowed', () => {
  const { problem, differingShare } = comparePictures(disc(), disc({ shift: 1 / 64, level: 202 }));
  expect(problem).toBeNull();
  expect(differingShare).toBeGreaterThan(0);
});

test.each([
  ['blank', { level: 0 }, 'away from any edge'],
  ['a little darker', { level: 195 }, 'away from any edge'],
  ['half a pixel off', { shift: 0.5 }, 'edges moved'],
  ['not anti-aliased', { offsets: [0.5] }, 'edges moved'],
])('a picture that is %s is wrong', (_, fault, problem) => {
  expect(comparePictures(disc(), disc(fault)).problem).toContain(problem);
});

test('two blank pictures do not pass as the same', () => {
  expect(comparePictures(disc({ level: 0 }), disc({ level: 0 })).problem).toContain('blank');
});
