import { expect, test } from 'vitest';
import { BUFFER_USAGE } from '../../../src/webgpu/flags.js';
import { WriteJournal } from '../../../src/webgpu/resources/write-journal.js';

const { UNIFORM, COPY_DST, STORAGE } = BUFFER_USAGE;

function tracked(more: Partial<GPUBufferDescriptor> = {}) {
  const [journal, buffer] = [new WriteJournal(), {} as GPUBuffer];
  journal.track(buffer, { size: 8, usage: UNIFORM | COPY_DST, ...more });
  return {
    journal,
    write: (offset: number, ...words: number[]) =>
      journal.note(buffer, offset, Uint32Array.from(words)),
    wordsAt(time: number) {
      const bytes = journal.contentsAt(buffer, time);
      return bytes && [...new Uint32Array(bytes.buffer)];
    },
  };
}

test('each time has the writes before it, without those that a device refuses', () => {
  const { write, wordsAt } = tracked();
  write(0, 1, 2);
  write(4, 3);
  write(4, 8, 8);
  write(2, 9);
  expect([0, 1, 2].map(wordsAt)).toEqual([
    [0, 0],
    [1, 2],
    [1, 3],
  ]);
});

test('a buffer that was mapped is known from its first whole write', () => {
  const { write, wordsAt } = tracked({ mappedAtCreation: true });
  write(0, 7);
  write(0, 1, 2);
  expect([0, 1].map(wordsAt)).toEqual([undefined, [1, 2]]);
});

test('a buffer that shaders may write is never known', () => {
  expect(tracked({ usage: UNIFORM | COPY_DST | STORAGE }).wordsAt(0)).toBeUndefined();
});

test('old writes are dropped, and recent ones stay right', () => {
  const { journal, write, wordsAt } = tracked();
  for (let count = 1; count <= 10000; count++) write(0, count);
  expect(wordsAt(1)).toBeUndefined();
  expect(wordsAt(journal.time - 1000)).toEqual([9000, 0]);
});
