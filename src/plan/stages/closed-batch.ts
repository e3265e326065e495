// A batch that takes no more pieces: its arrays have their places, and its stages can be described.
import {
  dispatch,
  upload,
  type Command,
  type Dispatch,
  type Range,
} from '../../commands/command.js';
import { MAX_COUNTERS } from '../../commands/scratch.js';
import { floorPowerOfTwo } from '../../math.js';
import { tileGrid, type TileSpan } from '../../resources/tiled-storage.js';
import { fixedKernel, type FixedKernelName } from '../../templates/fixed-kernels.js';
import { workgroupsFor } from '../../templates/kernel-code.js';
import { beginRecord, completeRecord, encodeRecord, type Words } from '../../templates/records.js';
import { NO_TRACE } from '../../trace/pixel-tracer.js';
import type { Batch } from '../batches/batch.js';
import type { BatchShape, Placed } from '../batches/memory.js';
import type { Piece, Run } from '../batches/pieces.js';
import type { PassContext } from '../context.js';

/** With this many words for each slot and each tile, few of the bins' words are shared. */
const BIN_WORDS_EACH = 32;

export function firstOf({ pieces }: Run): Piece {
  return pieces[0] as Piece;
}

export function encodeRun({ pieces }: Run): Words {
  const last = pieces.at(-1) as Piece;
  return encodeRecord('Run', {
    firstPiece: firstOf({ pieces }).index,
    endPiece: last.index + last.recordCount,
  });
}

/** Of a run of direct draws, with its empty ones. */
export function slotsOf(run: Run): number {
  return (run.pieces.at(-1) as Piece).endSlot - firstOf(run).firstSlot;
}

function encodePiece({ call, draw, first, firstSlot, slotCount, firstElement }: Piece): Words {
  const { slotsPerInstance, firstInstance, baseVertex } = call.draw;
  return encodeRecord('Piece', {
    firstSlot,
    slotCount,
    draw,
    firstPosition: first,
    slotsPerInstance,
    firstInstance,
    firstElement,
    baseVertex,
  });
}

/** The members of the Batch record for shaders/common/bin-words.wgsl, and the table's size. */
interface BinTable {
  readonly words: number;
  readonly members: Readonly<Record<'binMask' | 'tileWords' | 'firstLeaf' | 'topShift', number>>;
}

function binTableOf({ slotCount, memory, context: { regions } }: Batch): BinTable {
  const firstLeaf = Math.ceil(slotCount / 1024);
  // With an odd count, the same word of two tiles falls together only if it must.
  const tileWords = (firstLeaf + Math.ceil(slotCount / 32)) | 1;
  const wanted = 2 * floorPowerOfTwo(BIN_WORDS_EACH * (slotCount + regions.tiles));
  const size = Math.min(wanted, memory.maxBinTable);
  const topShift = 10 + Math.max(Math.ceil(Math.log2(firstLeaf / 32)), 0);
  const members = { binMask: size - 1, tileWords, firstLeaf, topShift };
  return { words: Math.min(size, tileWords * regions.tiles), members };
}

export class ClosedBatch {
  readonly context: PassContext;
  readonly placed: Placed;
  /** The scratch as one binding, and as two for the kernels that change `bins`. */
  readonly whole: readonly Range[];
  readonly split: readonly Range[];
  readonly zeroed: Range;
  /** Makes every list's present length the size of its dispatch. */
  readonly sizeDispatches: Dispatch;
  readonly binTable: BinTable;
  readonly #shape: BatchShape;

  constructor(readonly batch: Batch) {
    const { scratch } = (this.context = batch.context);
    this.binTable = binTableOf(batch);
    this.#shape = batch.shape();
    const { bounds, bins, end } = (this.placed = batch.memory.place(
      this.#shape,
      this.binTable.words,
    ));
    const binsRange = scratch.words(bins, end - bins);
    this.whole = [scratch.main.range(0, Infinity)];
    this.split = [scratch.main.range(0, binsRange.offset), binsRange];
    this.zeroed = scratch.words(bounds, end - bounds);
    const size = workgroupsFor(batch.memory.counterThreads.length);
    this.sizeDispatches = this.fixed('sizeDispatches', size, [scratch.dispatchSizes]);
  }

  /** A dispatch of a fixed kernel that binds the whole scratch, and then `others`. */
  fixed(
    name: FixedKernelName,
    size: Dispatch['size'],
    others: readonly Range[] = [],
    parameters?: Words,
  ): Dispatch {
    return dispatch(
      fixedKernel(this.context.kernels, name),
      size,
      [...this.whole, ...others],
      parameters,
    );
  }

  /** A table that only one kernel reads, as that kernel's parameters. */
  table(records: readonly Words[]): Words {
    return encodeRecord('Table', {
      address: this.batch.memory.table(records),
      count: records.length,
    });
  }

  /** Call it last, when every stage has added its tables. It gives the uploads for a region. */
  uploads(trace = NO_TRACE): (region: TileSpan) => Command[] {
    const { batch, placed } = this;
    const { memory, slotCount, pieces } = batch;
    const { framebuffer, regions, settings, scratch } = this.context;
    const begun = beginRecord('Batch', {
      ...this.binTable.members,
      framebufferTiles: tileGrid(framebuffer.extent),
      largestRegionTiles: regions.tiles,
      layerCount: framebuffer.extent.layers,
      // The last record needs only its first slot.
      pieces: batch.isIndirect
        ? placed.gpuPieces
        : memory.table([...pieces.map(encodePiece), [slotCount]]),
      firstSlot: 0,
      slotCount,
      slotVertices: batch.isIndirect ? placed.slotVertices : 0,
      slotVertexWords: this.#shape.slotVertexWords,
      primitives: placed.primitives,
      bounds: placed.bounds,
      vertexList: placed.lists,
      clipList: placed.lists,
      largeList: placed.lists + slotCount,
      vertexKeys: placed.vertexKeys,
      bins: placed.bins,
      binTable: placed.binTable,
      binTableWords: this.binTable.words,
      pendingSamples: this.context.passWords.pending,
      counterThreads: memory.table([memory.counterThreads]),
      counterCount: memory.counterThreads.length,
      slotsPerThread: settings.slotsPerThread,
      meshSlotsPerThread: settings.meshSlotsPerThread,
      leastLargeThreads: settings.largeThreads[0],
      mostLargeThreads: settings.largeThreads[1],
      largeThreads: 0,
      ...trace,
      trace: this.context.passWords.trace,
      zero: 0,
    });
    const recordFor = ({ first, count }: TileSpan): Words =>
      completeRecord(begun, { regionFirstTile: first, regionTileCount: count });
    const words = memory.uploadedWords();
    const [firstRegion] = regions.spans;
    if (firstRegion) words.set(recordFor(firstRegion), MAX_COUNTERS);
    const shared = upload(scratch, -MAX_COUNTERS, words);
    return (region) =>
      region === firstRegion ? [shared] : [shared, upload(scratch, 0, recordFor(region))];
  }
}
