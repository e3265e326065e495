// Gives everything in a batch its place in `geometry` and `bins`, and writes the tables that say so.
import type { BufferRange } from '../gpu/buffers.js';
import { TILE_SIZE } from '../limits.js';
import { stagesVertices, type DrawCall } from '../pass/draw-call.js';
import type { Framebuffer } from '../pass/framebuffer.js';
import { tileGrid } from '../resources/tiled-storage.js';
import { FIXED_LISTS, NO_QUERY, primitiveWords } from '../templates/kernel-code.js';
import { encodeRecord, recordLayout, type RecordValues } from '../templates/records.js';
import { CORNERS, RECORDS_PER_CORNER, vertexWordsOf, type Batch, type Run } from './batches.js';
import { drawStateMembers, encodeVertexRanges, pieceMembers } from './draw-record.js';
import { indexWindow } from './index-windows.js';
import { sameRange } from './merging.js';
import { addStateTables, type StateTables } from './state-tables.js';
import { Tables } from './tables.js';
import type { Settings } from './tuning.js';

/** A run, with the work list that its dispatch consumes. */
export interface ListedRun extends Readonly<Run> {
  readonly listIndex: number;
  readonly list: number;
}

export interface PlacedVertexRun extends ListedRun {
  /** For each fetched buffer of a staged run, the table of the words to copy. */
  readonly fetchTables: readonly number[];
}

export interface PlacedPart extends ListedRun {
  readonly address: number;
  readonly tables: StateTables;
}

/** The threads of assembly that read one range of indices, or none. */
export interface Assembly {
  indices: BufferRange | undefined;
  readonly firstThread: number;
  endThread: number;
}

export interface LayoutContext {
  readonly framebuffer: Framebuffer;
  readonly settings: Settings;
  /** The first free address of `geometry`, a multiple of four. */
  readonly start: number;
}

export class BatchLayout {
  readonly tables: Tables;
  readonly vertexRuns: readonly PlacedVertexRun[];
  readonly parts: readonly PlacedPart[];
  readonly assemblies: Assembly[] = [];
  /** In the words of `bins`. */
  readonly vertexKeys: { readonly start: number; readonly count: number };
  /** The Batch record, but for its region. */
  readonly header: RecordValues;
  readonly listCount: number;
  threadCount = 0;
  readonly #context: LayoutContext;
  readonly #states = new Map<DrawCall['state'], StateTables & { members: RecordValues }>();

  constructor(batch: Batch, context: LayoutContext) {
    this.#context = context;
    const { regionTiles } = batch.capacity;
    let end = context.start;
    const allocate = (words: number): number => (end += words) - words;
    let listCount = FIXED_LISTS;
    const listed = (run: Run, items: number): ListedRun => ({
      ...run,
      listIndex: listCount++,
      list: allocate(items),
    });

    const primitives = allocate(batch.slotCount * primitiveWords());
    const lists = { clipList: allocate(batch.slotCount), largeList: allocate(batch.slotCount) };
    const vertexRuns = batch.vertexRuns.map((run) => listed(run, CORNERS * run.slotCount));
    const parts = batch.parts.map((part) => listed(part, regionTiles));
    const vertices = batch.pieces.map(({ call, slotCount }) =>
      allocate(slotCount * CORNERS * RECORDS_PER_CORNER * vertexWordsOf(call)),
    );
    this.listCount = listCount;
    this.tables = new Tables(end);

    const { address, rowCount } = this.#addParts(parts);
    this.vertexKeys = { start: rowCount * regionTiles, count: CORNERS * batch.slotCount };
    this.parts = parts.map((part, index) => ({
      ...part,
      address: address + index * recordLayout('Part').words,
      tables: this.#stateOf(part.call),
    }));
    this.vertexRuns = vertexRuns.map((run) => ({ ...run, fetchTables: this.#addFetchTables(run) }));
    const { primitivesPerThread, threadsPerLargePrimitive } = context.settings;
    this.header = {
      ...lists,
      framebufferTiles: tileGrid(context.framebuffer.extent),
      binRowWords: regionTiles,
      draws: this.#addDraws(batch, vertices),
      drawCount: batch.pieces.length,
      primitivesPerThread,
      threadsPerLargePrimitive,
      primitives,
      listThreads: this.#addListThreads(),
      listCount,
      parts: address,
      partCount: parts.length,
    };
  }

  #stateOf(call: DrawCall): StateTables & { members: RecordValues } {
    const known = this.#states.get(call.state) ?? {
      ...addStateTables(this.tables, this.#context.framebuffer, call),
      members: drawStateMembers(call),
    };
    this.#states.set(call.state, known);
    return known;
  }

  #addParts(parts: readonly ListedRun[]): { address: number; rowCount: number } {
    let rowCount = 0;
    const records = parts.map(({ call, firstSlot, slotCount, listIndex, list }) => {
      const topRow = rowCount;
      const leafRow = topRow + 1 + Math.ceil(slotCount / 1024);
      rowCount = leafRow + Math.ceil(slotCount / 32);
      return encodeRecord('Part', {
        firstTouchedTile: 0,
        firstSlot,
        topRow,
        leafRow,
        tileListIndex: listIndex,
        tileList: list,
        query: call.query ?? NO_QUERY,
      });
    });
    return { address: this.tables.add(records), rowCount };
  }

  #addFetchTables({ call }: ListedRun): number[] {
    const staged = stagesVertices(call) ? call.pipeline.fetchedBuffers : [];
    return staged.map(({ words }) => this.tables.add([words]));
  }

  #addListThreads(): number {
    const perTile = ({ call }: ListedRun): number =>
      (TILE_SIZE / call.pipeline.fine.blockSize) ** 2;
    const fixed = [1, this.#context.settings.threadsPerLargePrimitive];
    return this.tables.add([fixed, this.vertexRuns.map(() => 1), this.parts.map(perTile)]);
  }

  #addDraws({ pieces, capacity }: Batch, vertices: readonly number[]): number {
    const records = pieces.map((piece, index) => {
      const { call, firstSlot, slotCount } = piece;
      const { members, viewports } = this.#stateOf(call);
      const run = this.vertexRuns[piece.vertexRun] as ListedRun;
      const window =
        call.indices && indexWindow(call, call.indices, piece.first, capacity.bindingBytes);
      return encodeRecord('Draw', {
        ...members,
        ...pieceMembers(piece),
        firstThread: this.#addThreads(slotCount, window?.range),
        firstElement: window?.firstElement ?? call.firstElement,
        vertices: vertices[index] as number,
        vertexKeys: this.vertexKeys.start + CORNERS * firstSlot,
        vertexListIndex: run.listIndex,
        vertexList: run.list,
        vertexRanges: this.tables.add(encodeVertexRanges(call)),
        part: (this.parts[piece.part] as PlacedPart).address,
        viewports,
      });
    });
    return this.tables.add(records);
  }

  /** Returns the first of the threads. */
  #addThreads(slotCount: number, indices: BufferRange | undefined): number {
    const firstThread = this.threadCount;
    this.threadCount += Math.ceil(slotCount / this.#context.settings.primitivesPerThread);
    const last = this.assemblies.at(-1);
    if (last && (!last.indices || !indices || sameRange(last.indices, indices))) {
      last.indices ??= indices;
      last.endThread = this.threadCount;
    } else {
      this.assemblies.push({ indices, firstThread, endThread: this.threadCount });
    }
    return firstThread;
  }
}
