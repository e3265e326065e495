import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { floatBits } from '../../../src/math.js';
import { PARAMETERS_ADDRESS } from '../../../src/templates/kernel-code.js';
import {
  beginRecord,
  completeRecord,
  encodeRecord,
  RECORD_WORDS,
} from '../../../src/templates/records.js';
import { RECORD_LAYOUTS_PATH, recordLayoutsSource } from '../../../tools/records/record-layouts.js';

test('the table of layouts is what `npm run build` would write', async () => {
  expect(readFileSync(RECORD_LAYOUTS_PATH, 'utf8')).toBe(await recordLayoutsSource());
});

test('parameters fit a binding, and the Batch record ends before their copy', () => {
  expect(4 * RECORD_WORDS.FineDispatch).toBeLessThanOrEqual(256);
  expect(RECORD_WORDS.Batch).toBeLessThanOrEqual(PARAMETERS_ADDRESS);
  expect((4 * RECORD_WORDS.Header) % 256).toBe(0);
});

test('members keep their WGSL types', () => {
  const words = encodeRecord('Viewport', {
    center: [-1, 2],
    halfExtent: [0, 0],
    guardBand: [0.5, 4],
    depthTransform: [0, 0],
    depthClamp: [0, 0],
    bounds: [0, 0],
    scissor: [0, 0],
    exclusiveScissor: [0, 7],
  });
  expect([...Uint32Array.from(words)]).toEqual([
    2 ** 32 - 1,
    2,
    0,
    0,
    floatBits(0.5),
    floatBits(4),
    ...new Array(9).fill(0),
    7,
  ]);
});

test('completing a record leaves its beginning for the next', () => {
  const begun = beginRecord('Run', { endPiece: 9 });
  const records = [1, 2].map((firstPiece) => completeRecord(begun, { firstPiece }));
  expect(records.map((words) => [...words])).toEqual([
    [1, 9],
    [2, 9],
  ]);
});
