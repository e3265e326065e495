// Lays out the bins of a batch's parts. See shaders/common/bin-words.wgsl.
import { LEAF_PRIMITIVES } from '../limits.js';
import { NO_QUERY } from '../templates/kernel-code.js';
import { encodeRecord } from '../templates/records.js';
import type { ListedRun } from './batch-places.js';

const SUMMARY_PRIMITIVES = 32 * LEAF_PRIMITIVES;

export function encodeParts(
  parts: readonly ListedRun[],
  regionTiles: number,
): { records: Uint32Array[]; binWords: number } {
  let binWords = 0;
  const records = parts.map(({ call, firstSlot, slotCount, listIndex, list }) => {
    const firstBinWord = binWords;
    const firstLeaf = 1 + Math.ceil(slotCount / SUMMARY_PRIMITIVES);
    const tileWords = firstLeaf + Math.ceil(slotCount / LEAF_PRIMITIVES);
    binWords += tileWords * regionTiles;
    return encodeRecord('Part', {
      firstTouchedTile: 0,
      firstSlot,
      firstBinWord,
      tileWords,
      firstLeaf,
      tileListIndex: listIndex,
      tileList: list,
      crowding: call.fine.primitivesPerThread,
      query: call.query ?? NO_QUERY,
    });
  });
  return { records, binWords };
}
