// Lays out `bins` for a batch's parts. See shaders/common/bin-words.wgsl and occluders.wgsl.
import { LEAF_PRIMITIVES } from '../limits.js';
import { sum } from '../math.js';
import { NO_QUERY } from '../templates/kernel-code.js';
import { encodeRecord } from '../templates/records.js';
import type { ListedRun } from './batch-places.js';
import { occludes, type PartRun } from './opaque-runs.js';

const SUMMARY_PRIMITIVES = 32 * LEAF_PRIMITIVES;

export interface PartRecords {
  readonly records: readonly Uint32Array[];
  /** The bins come first, and the occluders after them. */
  readonly binWords: number;
  readonly occluderWords: number;
}

function tileWordsOf({ slotCount }: ListedRun): { firstLeaf: number; tileWords: number } {
  const firstLeaf = 1 + Math.ceil(slotCount / SUMMARY_PRIMITIVES);
  return { firstLeaf, tileWords: firstLeaf + Math.ceil(slotCount / LEAF_PRIMITIVES) };
}

export function encodeParts(runs: readonly PartRun<ListedRun>[], regionTiles: number): PartRecords {
  const all = runs.flatMap(({ parts }) => parts);
  const binWords = regionTiles * sum(all.map((part) => tileWordsOf(part).tileWords));
  let firstBinWord = 0;
  let occluderWords = 0;
  const records = runs.flatMap(({ depthSign, parts }) => {
    const hasOccluders = depthSign !== 0 && parts.some(({ call }) => occludes(call));
    const occluders = hasOccluders ? binWords + occluderWords : 0;
    if (hasOccluders) occluderWords += regionTiles;
    return parts.map((part) => {
      const { call, firstSlot, listIndex, list } = part;
      const words = tileWordsOf(part);
      const record = encodeRecord('Part', words, {
        firstTouchedTile: 0,
        firstSlot,
        firstBinWord,
        tileListIndex: listIndex,
        tileList: list,
        crowding: call.fine.primitivesPerTile,
        occluders,
        occludes: hasOccluders && occludes(call),
        depthSign,
        query: call.query ?? NO_QUERY,
      });
      firstBinWord += words.tileWords * regionTiles;
      return record;
    });
  });
  return { records, binWords, occluderWords };
}
