// Cuts a pass's draws into batches that fit the scratch, whatever their primitives turn out to cover.
import { MAX_BATCH_PRIMITIVES, MAX_DISPATCH_THREADS, MAX_WORK_LISTS } from '../limits.js';
import { stagesVertices } from '../pass/draw-call.js';
import { rateMapTileWords } from '../pass/rate-source.js';
import { FIXED_LISTS, primitiveWords } from '../templates/kernel-code.js';
import { recordLayout } from '../templates/records.js';
import { slotsInWindow } from './index-windows.js';
import { sharesFineDispatch, sharesVertexDispatch } from './merging.js';
import type { PlannedCall } from './planned-call.js';
import { stateTableWords } from './state-tables.js';

export const MAX_CORNERS = 3;
/** One in the hash table and one of the corner's own. */
export const RECORDS_PER_CORNER = 2;

/** Consecutive primitives that one dispatch takes, with the first call that they come from. */
export interface Run {
  readonly call: PlannedCall;
  readonly firstSlot: number;
  slotCount: number;
}

/** What a batch holds of one draw call, within one part. */
export interface Piece extends Readonly<Run> {
  /** Counts the call's slots over all its instances. */
  readonly first: number;
  /** The mesh path has none. */
  readonly vertexRun: number | null;
  readonly part: number;
}

export interface BatchCapacity {
  readonly geometryWords: number;
  readonly binWords: number;
  readonly regionTiles: number;
  readonly bindingBytes: number;
}

export function vertexWordsOf(call: PlannedCall): number {
  return call.mesh?.vertexWords ?? call.pipeline.vertexWords(stagesVertices(call));
}

export function cornersOf({ pipeline }: PlannedCall): number {
  return pipeline.state.primitive.topology.corners;
}

export function mayCrowdTiles({ fine }: PlannedCall, slotCount: number): boolean {
  return slotCount > fine.primitivesPerTile;
}

/** A part lists its crowded tiles apart. */
export function tileListsOf(call: PlannedCall, slotCount: number): number {
  return mayCrowdTiles(call, slotCount) ? 2 : 1;
}

export class Batch {
  readonly pieces: Piece[] = [];
  readonly vertexRuns: Run[] = [];
  readonly parts: Run[] = [];
  slotCount = 0;
  /** Estimates from above. */
  geometryWords = 0;
  binWords = 0;
  #listCount = FIXED_LISTS;

  constructor(readonly capacity: BatchCapacity) {}

  /** Takes as many of the call's primitives from `first` on as fit, and returns their number. */
  add(call: PlannedCall, first: number): number {
    const { capacity, vertexRuns, parts } = this;
    const lastRun = vertexRuns.at(-1);
    const lastPart = parts.at(-1);
    const partLimit = call.fine.primitivesPerPart;
    const run =
      !call.mesh && lastRun && sharesVertexDispatch(lastRun.call, call) ? lastRun : undefined;
    const startsRun = !run && !call.mesh;
    const part =
      lastPart && lastPart.slotCount < partLimit && sharesFineDispatch(lastPart.call, call)
        ? lastPart
        : undefined;
    const tileLists = part ? 0 : tileListsOf(call, partLimit);
    const lists = Number(startsRun) + tileLists + Number(call.indirect !== null);
    if (this.#listCount + lists > MAX_WORK_LISTS) return 0;
    // The sweep has a thread for each tile of each part.
    if (!part && (parts.length + 1) * capacity.regionTiles > MAX_DISPATCH_THREADS) return 0;

    const rateWords =
      lastPart?.call.rateSource === call.rateSource ? 0 : rateMapTileWords(call.rateSource);
    const fixedGeometry =
      this.#tableWords(call, startsRun) +
      (part ? 0 : (tileLists + rateWords) * capacity.regionTiles);
    // For each tile, a part has a top word and maybe an occluder, and rounds two counts of words up.
    const fixedBins = part ? 0 : 4 * capacity.regionTiles;
    const cornerWords = call.mesh ? 0 : RECORDS_PER_CORNER * vertexWordsOf(call) + 1;
    const geometryEach = primitiveWords() + cornersOf(call) * cornerWords + 2;
    const binsEach = MAX_CORNERS + capacity.regionTiles * (1 / 32 + 1 / 1024);
    const count = Math.min(
      call.slotsPerInstance * call.instanceCount - first,
      slotsInWindow(call, first, capacity.bindingBytes),
      partLimit - (part?.slotCount ?? 0),
      MAX_BATCH_PRIMITIVES - this.slotCount,
      Math.floor((capacity.geometryWords - this.geometryWords - fixedGeometry) / geometryEach),
      Math.floor((capacity.binWords - this.binWords - fixedBins) / binsEach),
    );
    if (count < 1) return 0;

    const firstSlot = this.slotCount;
    if (run) run.slotCount += count;
    if (startsRun) vertexRuns.push({ call, firstSlot, slotCount: count });
    if (part) part.slotCount += count;
    else parts.push({ call, firstSlot, slotCount: count });
    const places = { vertexRun: call.mesh ? null : vertexRuns.length - 1, part: parts.length - 1 };
    this.pieces.push({ call, first, firstSlot, slotCount: count, ...places });
    this.slotCount += count;
    this.#listCount += lists;
    this.geometryWords += fixedGeometry + count * geometryEach;
    this.binWords += fixedBins + count * binsEach;
    return count;
  }

  #tableWords(call: PlannedCall, startsRun: boolean): number {
    const previous = this.pieces.at(-1)?.call;
    const records = recordLayout('Draw').words + recordLayout('Part').words + 4;
    const ranges = call.vertexSources.length * recordLayout('VertexRange').words;
    const fetchTables = startsRun ? vertexWordsOf(call) : 0;
    const state = previous?.state === call.state ? 0 : stateTableWords(call);
    const uniforms = (call.tables.vertex?.words ?? 0) + (call.tables.fragment?.words ?? 0);
    const mesh = previous === call ? 0 : (call.mesh?.words ?? 0);
    return records + ranges + fetchTables + state + uniforms + mesh;
  }
}

export function planBatches(draws: readonly PlannedCall[], capacity: BatchCapacity): Batch[] {
  let batch = new Batch(capacity);
  const batches = [batch];
  for (const call of draws) {
    const slots = call.slotsPerInstance * call.instanceCount;
    // A mesh that is first in each of its batches keeps its shaded vertices from one to the next.
    if (call.mesh && batch.slotCount + slots > MAX_BATCH_PRIMITIVES)
      batches.push((batch = new Batch(capacity)));
    for (let first = 0; first < slots;) {
      const count = batch.add(call, first);
      first += count;
      if (count > 0) continue;
      if (batch.slotCount === 0) throw new Error('The scratch cannot hold one primitive');
      batches.push((batch = new Batch(capacity)));
    }
  }
  return batches.filter(({ slotCount }) => slotCount > 0);
}
