// Where a batch lies in the scratch. This file alone knows, so what is counted is what is placed:
//
//   header | Batch | tables | words of the pass | work | arrays by slot | bounds | bins
//
// One upload writes the header's counters and everything up to the end of the tables. One clear zeroes
// everything from the bounds on.
import { MAX_COUNTERS, type Scratch } from '../../commands/scratch.js';
import { BINDING_ALIGNMENT } from '../../gpu/buffers.js';
import { mayStopEarly } from '../../kernels/thread-work.js';
import { TILE_PIXELS } from '../../limits.js';
import { alignUp, copyWords, floorPowerOfTwo } from '../../math.js';
import { PARAMETERS_ADDRESS, PRIMITIVE_WORDS } from '../../templates/kernel-code.js';
import { RECORD_WORDS } from '../../templates/records.js';
import type { PlannedCall } from '../calls/choose-paths.js';
import type { PassContext } from '../context.js';

export const ALIGNED_WORDS = BINDING_ALIGNMENT / 4;
const TABLES_START = PARAMETERS_ADDRESS + ALIGNED_WORDS;
const MIN_TABLE_WORDS = 2 ** 12;

/** Pieces fill at most the first half. The tables that close a batch are smaller than its Draws. */
export function tablesEnd({ maxWords }: Scratch): number {
  return Math.max(Math.floor(maxWords / 64), MIN_TABLE_WORDS);
}

/** For each tile of a region. See shaders/visibility/pending-samples.wgsl. */
export function pendingWordsOf(calls: readonly PlannedCall[]): number {
  const samplesOf = ({ shade, draw }: PlannedCall): number =>
    shade ? Math.max(draw.pipeline.state.colorSamples, 8) : 0;
  return (TILE_PIXELS / 32) * calls.reduce((most, call) => Math.max(most, samplesOf(call)), 0);
}

/** For each tile of a region: the list of the threads that reach the loop budget. */
export function unfinishedWordsOf(calls: readonly PlannedCall[]): number {
  return calls.reduce(
    (most, { fine }) => Math.max(most, mayStopEarly(fine) ? 2 * fine.threadsPerTile : 0),
    0,
  );
}

/** What the sizes of a batch's arrays follow from. */
export interface BatchShape {
  readonly unfinishedWords: number;
  readonly slots: number;
  /** Whether any call needs assembly. */
  readonly assembles: boolean;
  /** Of indirect draws: the pieces that the GPU writes, and the vertices' words for each slot. */
  readonly gpuPieces: number;
  readonly slotVertexWords: number;
}

type Area = 'gpuPieces' | 'primitives' | 'lists' | 'slotVertices' | 'unfinished' | 'bounds';
type BinArea = 'vertexKeys' | 'binTable';

export interface Placed extends Readonly<Record<Area | BinArea, number>> {
  /** The addresses of BinArea count from here. */
  readonly bins: number;
  readonly end: number;
}

/** Gives each area its place after the one before, in the order of the members. */
function inTurn<Name extends string>(
  start: number,
  sizes: Record<Name, number>,
): [Record<Name, number>, number] {
  const places = { ...sizes };
  let end = start;
  for (const name in sizes) [places[name], end] = [end, end + sizes[name]];
  return [places, end];
}

export class BatchMemory {
  /** The threads that each counted item needs. Clipped primitives and large ones come first. */
  readonly counterThreads = [1, 0];
  /** A power of two: the bins of a larger batch share their words. */
  readonly maxBinTable: number;
  readonly #context: PassContext;
  readonly #tables: ArrayLike<number>[] = [];
  /** The most that `place` adds: to any batch, and for each slot. */
  readonly #fixedWords: number;
  readonly #slotWords: number;
  #tablesEnd = TABLES_START;
  #workEnd: number;
  /** Address 0 stands for none. */
  #marksEnd = 1;

  constructor(context: PassContext, unfinishedWords: number) {
    this.#context = context;
    this.#workEnd = context.passWords.end;
    this.maxBinTable = floorPowerOfTwo(context.scratch.maxWords / 6);
    const endWith = (slots: number): number =>
      this.place(
        { unfinishedWords, slots, assembles: true, gpuPieces: 0, slotVertexWords: 0 },
        this.maxBinTable,
      ).end;
    this.#fixedWords = endWith(0) - this.#workEnd + ALIGNED_WORDS;
    this.#slotWords = (endWith(ALIGNED_WORDS) - endWith(0)) / ALIGNED_WORDS;
  }

  /** Words that the CPU writes. Tables that are added in a row lie in a row. */
  table(blocks: readonly ArrayLike<number>[]): number {
    const address = this.#tablesEnd;
    for (const block of blocks) {
      this.#tables.push(block);
      this.#tablesEnd += block.length;
    }
    return address;
  }

  /** Words that kernels write before they read them. */
  work(words: number): number {
    return (this.#workEnd += words) - words;
  }

  /** Words of `bins` that start as zeros. */
  marks(words: number): number {
    return (this.#marksEnd += words) - words;
  }

  counter(threadsPerItem: number): number {
    return this.counterThreads.push(threadsPerItem) - 1;
  }

  /** Returns a function that gives back all that is taken from now on. */
  checkpoint(): () => void {
    const [tables, counters] = [this.#tables.length, this.counterThreads.length];
    const ends = [this.#tablesEnd, this.#workEnd, this.#marksEnd] as const;
    return () => {
      [this.#tables.length, this.counterThreads.length] = [tables, counters];
      [this.#tablesEnd, this.#workEnd, this.#marksEnd] = ends;
    };
  }

  place(shape: BatchShape, binTable: number): Placed {
    const { slots } = shape;
    const { tiles } = this.#context.regions;
    const [areas, end] = inTurn<Area>(this.#workEnd, {
      gpuPieces: (shape.gpuPieces + 1) * RECORD_WORDS.Piece,
      primitives: slots * PRIMITIVE_WORDS,
      // The vertices to shade, and later the primitives to clip and the large ones.
      lists: 3 * slots,
      slotVertices: slots * shape.slotVertexWords,
      unfinished: tiles * shape.unfinishedWords,
      bounds: 2 * slots,
    });
    const bins = alignUp(end, ALIGNED_WORDS);
    const vertexKeys = shape.assembles ? 3 * slots : 0;
    const [binAreas, binWords] = inTurn<BinArea>(this.#marksEnd, { vertexKeys, binTable });
    return { ...areas, ...binAreas, bins, end: bins + binWords };
  }

  /** Whether the slots fit, with whatever any call of the pass needs, and `moreWords` besides. */
  holds(slots: number, moreWords: number): boolean {
    const { scratch } = this.#context;
    const used = this.#workEnd + this.#marksEnd + this.#fixedWords + slots * this.#slotWords;
    return (
      used + moreWords <= scratch.maxWords &&
      this.#tablesEnd <= tablesEnd(scratch) / 2 &&
      // A batch of indirect draws takes one more as it closes.
      this.counterThreads.length < MAX_COUNTERS
    );
  }

  /** The header's counters, room for the Batch record, and the tables. */
  uploadedWords(): Uint32Array {
    const words = new Uint32Array(MAX_COUNTERS + this.#tablesEnd);
    let offset = MAX_COUNTERS + TABLES_START;
    for (const block of this.#tables) {
      copyWords(block, words, offset);
      offset += block.length;
    }
    return words;
  }
}
