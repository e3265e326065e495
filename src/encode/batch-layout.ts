// Gives everything in a batch its place in `geometry` and `bins`, and writes the tables that say so.
import { TILE_SIZE } from '../limits.js';
import { stagesVertices, type DrawCall } from '../pass/draw-call.js';
import type { Framebuffer } from '../pass/framebuffer.js';
import { rateMapTileWords, type RateSource } from '../pass/rate-source.js';
import { tileGrid } from '../resources/tiled-storage.js';
import { FIXED_LISTS, NO_QUERY, primitiveWords } from '../templates/kernel-code.js';
import { encodeRecord, recordLayout, type RecordValues } from '../templates/records.js';
import {
  cornersOf,
  MAX_CORNERS,
  RECORDS_PER_CORNER,
  vertexWordsOf,
  type Batch,
  type Run,
} from './batches.js';
import { drawStateMembers, encodeVertexRanges, pieceMembers } from './draw-record.js';
import { indexWindow } from './index-windows.js';
import { addStateTables, type StateTables } from './state-tables.js';
import { Stretches, type Stretch } from './stretches.js';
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

export interface LayoutContext {
  readonly framebuffer: Framebuffer;
  readonly settings: Settings;
  /** The first free address of `geometry`, a multiple of four. */
  readonly start: number;
  /** Where the scans along a strip leave their totals for the next batch. */
  readonly carry: number;
}

export class BatchLayout {
  readonly tables: Tables;
  readonly vertexRuns: readonly PlacedVertexRun[];
  readonly parts: readonly PlacedPart[];
  readonly stretches: readonly Stretch[];
  /** The work list that sizes the stretch of each indirect draw. */
  readonly threadLists = new Map<Stretch, number>();
  readonly rateMaps = new Map<RateSource, number>();
  /** In the words of `bins`. */
  readonly vertexKeys: { readonly start: number; readonly count: number };
  /** The Batch record, but for its region. */
  readonly header: RecordValues;
  readonly listCount: number;
  readonly #batch: Batch;
  readonly #draws: number;
  readonly #context: LayoutContext;
  readonly #states = new Map<DrawCall['state'], { tables: StateTables; members: RecordValues }>();

  constructor(batch: Batch, context: LayoutContext) {
    this.#context = context;
    this.#batch = batch;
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
    const vertexRuns = batch.vertexRuns.map((run) =>
      listed(run, cornersOf(run.call) * run.slotCount),
    );
    const parts = batch.parts.map((part) => listed(part, regionTiles));
    const vertices = batch.pieces.map(({ call, slotCount }) =>
      allocate(slotCount * cornersOf(call) * RECORDS_PER_CORNER * vertexWordsOf(call)),
    );
    for (const { rateSource: source } of batch.parts.map(({ call }) => call)) {
      if (source && !this.rateMaps.has(source))
        this.rateMaps.set(source, allocate(regionTiles * rateMapTileWords(source)));
    }
    this.tables = new Tables(end);

    const { address, rowCount } = this.#addParts(parts);
    this.vertexKeys = { start: rowCount * regionTiles, count: MAX_CORNERS * batch.slotCount };
    this.parts = parts.map((part, index) => ({
      ...part,
      address: address + index * recordLayout('Part').words,
      tables: this.#stateOf(part.call).tables,
    }));
    this.vertexRuns = vertexRuns.map((run) => ({ ...run, fetchTables: this.#addFetchTables(run) }));
    const stretches = new Stretches(context.framebuffer);
    this.#draws = this.#addDraws(vertices, stretches);
    this.stretches = stretches.list;
    for (const stretch of this.stretches)
      if (stretch.call.indirect) this.threadLists.set(stretch, listCount++);
    this.listCount = listCount;

    const { primitivesPerThread, threadsPerLargePrimitive } = context.settings;
    this.header = {
      ...lists,
      framebufferTiles: tileGrid(context.framebuffer.extent),
      binRowWords: regionTiles,
      draws: this.#draws,
      drawCount: batch.pieces.length,
      primitivesPerThread,
      threadsPerLargePrimitive,
      primitives,
      listThreads: this.#addListThreads(),
      listCount,
      parts: address,
      partCount: parts.length,
      layerCount: context.framebuffer.extent.layers,
      carry: context.carry,
    };
  }

  /** Draws are numbered by their place in the batch. */
  drawAddress(draw: number): number {
    return this.#draws + draw * recordLayout('Draw').words;
  }

  callOf(draw: number): DrawCall {
    return (this.#batch.pieces[draw] as Run).call;
  }

  #stateOf(call: DrawCall): { tables: StateTables; members: RecordValues } {
    const { framebuffer } = this.#context;
    const known = this.#states.get(call.state) ?? {
      tables: addStateTables(this.tables, framebuffer, call),
      members: drawStateMembers(framebuffer, call),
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
    const perTile = ({ call }: ListedRun): number => (TILE_SIZE / call.fine.blockSize) ** 2;
    const fixed = [1, this.#context.settings.threadsPerLargePrimitive];
    const ones = (list: Iterable<unknown>): number[] => Array.from(list, () => 1);
    return this.tables.add([
      fixed,
      ones(this.vertexRuns),
      this.parts.map(perTile),
      ones(this.threadLists),
    ]);
  }

  #addDraws(vertices: readonly number[], stretches: Stretches): number {
    const { pieces, capacity } = this.#batch;
    const { primitivesPerThread } = this.#context.settings;
    const records = pieces.map((piece, index) => {
      const { call, firstSlot, slotCount } = piece;
      const { members, tables } = this.#stateOf(call);
      const run = this.vertexRuns[piece.vertexRun] as ListedRun;
      const window =
        call.indices && indexWindow(call, call.indices, piece.first, capacity.bindingBytes);
      return encodeRecord('Draw', {
        ...members,
        ...pieceMembers(piece),
        firstThread: stretches.add(call, Math.ceil(slotCount / primitivesPerThread), window?.range),
        firstElement: window?.firstElement ?? call.firstElement,
        vertices: vertices[index] as number,
        vertexKeys: this.vertexKeys.start + MAX_CORNERS * firstSlot,
        vertexListIndex: run.listIndex,
        vertexList: run.list,
        vertexRanges: this.tables.add(encodeVertexRanges(call)),
        part: (this.parts[piece.part] as PlacedPart).address,
        viewports: tables.viewports,
      });
    });
    return this.tables.add(records);
  }
}
