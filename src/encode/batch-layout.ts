// Writes the tables that tell the kernels where everything in a batch lies.
import { TILE_SIZE } from '../limits.js';
import { range } from '../math.js';
import { stagesVertices, type DrawCall } from '../pass/draw-call.js';
import type { Framebuffer } from '../pass/framebuffer.js';
import { tileGrid } from '../resources/tiled-storage.js';
import { MESH_LANES } from '../templates/kernel-code.js';
import { encodeRecord, recordLayout, type RecordValues } from '../templates/records.js';
import { BatchPlaces, type ListedRun, type PiecePlaces } from './batch-places.js';
import { MAX_CORNERS, tileListsOf, type Batch, type Run } from './batches.js';
import { drawStateMembers, encodeVertexRanges, pieceMembers } from './draw-record.js';
import { indexWindow } from './index-windows.js';
import { opaqueRuns, type PartRun } from './opaque-runs.js';
import { encodeParts } from './part-records.js';
import type { PlannedCall } from './planned-call.js';
import { addStateTables, type StateTables } from './state-tables.js';
import { Stretches, type Stretch } from './stretches.js';
import { Tables } from './tables.js';
import type { Settings } from './tuning.js';

export interface PlacedVertexRun extends ListedRun {
  /** For each fetched buffer of a staged run, the table of the words to copy. */
  readonly fetchTables: readonly number[];
}

export interface PlacedPart extends ListedRun {
  readonly address: number;
  readonly tables: StateTables;
}

export interface PlacedMesh {
  readonly call: PlannedCall;
  /** The address of one of its Draw records. */
  readonly draw: number;
  readonly vertices: number;
  readonly vertexCount: number;
}

export interface LayoutContext {
  readonly framebuffer: Framebuffer;
  readonly settings: Settings;
  /** The first free address of `geometry`, a multiple of four. */
  readonly start: number;
  /** Where the scans along a strip leave their totals for the next batch. */
  readonly carry: number;
  /** The batch before this one. */
  readonly previous: Batch | undefined;
}

export class BatchLayout {
  readonly places: BatchPlaces;
  readonly tables: Tables;
  readonly vertexRuns: readonly PlacedVertexRun[];
  readonly meshesToShade: readonly PlacedMesh[];
  readonly parts: readonly PlacedPart[];
  readonly runs: readonly PartRun<PlacedPart>[];
  readonly stretches: readonly Stretch[];
  /** The work list that sizes the stretch of each indirect draw. */
  readonly threadLists = new Map<Stretch, number>();
  /** The words of `bins` that the sweep leaves: the occluders, and the vertex keys. */
  readonly unsweptWords: { readonly start: number; readonly count: number };
  /** The Batch record, but for its region. */
  readonly header: RecordValues;
  readonly listCount: number;
  readonly #batch: Batch;
  readonly #draws: number;
  readonly #vertexKeys: number;
  readonly #context: LayoutContext;
  readonly #states = new Map<DrawCall['state'], { tables: StateTables; members: RecordValues }>();

  constructor(batch: Batch, context: LayoutContext) {
    this.#context = context;
    this.#batch = batch;
    const { regionTiles } = batch.capacity;
    const places = (this.places = new BatchPlaces(batch, context.start));
    const { parts, vertexRuns, primitives, clipList, largeList } = places;
    let { listCount } = places;
    this.tables = new Tables(places.end);

    const runs = opaqueRuns(context.framebuffer, parts);
    const { records, binWords, occluderWords } = encodeParts(runs, regionTiles);
    const address = this.tables.add(records);
    const keyWords = vertexRuns.length > 0 ? MAX_CORNERS * batch.slotCount : 0;
    this.#vertexKeys = binWords + occluderWords;
    this.unsweptWords = { start: binWords, count: occluderWords + keyWords };
    let index = 0;
    const placed = (part: ListedRun): PlacedPart => ({
      ...part,
      address: address + index++ * recordLayout('Part').words,
      tables: this.#stateOf(part.call).tables,
    });
    this.runs = runs.map((run) => ({ ...run, parts: run.parts.map(placed) }));
    this.parts = this.runs.flatMap((run) => run.parts);
    this.vertexRuns = vertexRuns.map((run) => ({ ...run, fetchTables: this.#addFetchTables(run) }));
    const stretches = new Stretches(context.framebuffer);
    this.#draws = this.#addDraws(stretches);
    this.meshesToShade = this.#meshesToShade();
    this.stretches = stretches.list;
    for (const stretch of this.stretches)
      if (stretch.call.indirect) this.threadLists.set(stretch, listCount++);
    this.listCount = listCount;

    const { primitivesPerThread, meshTrianglesPerThread, threadsPerLargePrimitive } =
      context.settings;
    this.header = {
      clipList,
      largeList,
      framebufferTiles: tileGrid(context.framebuffer.extent),
      largestRegionTiles: regionTiles,
      draws: this.#draws,
      drawCount: batch.pieces.length,
      primitivesPerThread,
      meshTrianglesPerThread,
      threadsPerLargePrimitive,
      primitives,
      listThreads: this.#addListThreads(),
      listCount,
      parts: address,
      partCount: parts.length,
      layerCount: context.framebuffer.extent.layers,
      carry: context.carry,
      zero: 0,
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

  /** The first piece's vertices lie first, so they are still there if the last batch began with it. */
  #meshesToShade(): PlacedMesh[] {
    const { pieces } = this.#batch;
    const kept = this.#context.previous?.pieces[0]?.call;
    return pieces.flatMap(({ call }, index) => {
      if (!call.mesh || call === kept || call === pieces[index - 1]?.call) return [];
      const { vertexCount } = call.mesh;
      return {
        call,
        draw: this.drawAddress(index),
        vertices: this.places.meshes.get(call) as number,
        vertexCount,
      };
    });
  }

  #threadsOf({ call, slotCount }: Run): number {
    const { primitivesPerThread, meshTrianglesPerThread } = this.#context.settings;
    return call.mesh
      ? MESH_LANES * Math.ceil(slotCount / (MESH_LANES * meshTrianglesPerThread))
      : Math.ceil(slotCount / primitivesPerThread);
  }

  #addFetchTables({ call }: ListedRun): number[] {
    const staged = stagesVertices(call) ? call.pipeline.fetchedBuffers : [];
    return staged.map(({ words }) => this.tables.add([words]));
  }

  #addListThreads(): number {
    const perTile = ({ call, slotCount }: ListedRun): number[] =>
      range(tileListsOf(call, slotCount)).map(() => (TILE_SIZE / call.fine.blockSize) ** 2);
    const fixed = [1, this.#context.settings.threadsPerLargePrimitive];
    const ones = (list: Iterable<unknown>): number[] => Array.from(list, () => 1);
    return this.tables.add([
      fixed,
      ones(this.vertexRuns),
      this.parts.flatMap(perTile),
      ones(this.threadLists),
    ]);
  }

  #addDraws(stretches: Stretches): number {
    const { pieces, capacity } = this.#batch;
    const records = pieces.map((piece, index) => {
      const { call, firstSlot } = piece;
      const { members, tables } = this.#stateOf(call);
      const run = piece.vertexRun === null ? null : this.vertexRuns[piece.vertexRun];
      const window =
        call.indices && indexWindow(call, call.indices, piece.first, capacity.bindingBytes);
      return encodeRecord(
        'Draw',
        members,
        pieceMembers(piece),
        this.places.pieces[index] as PiecePlaces,
        {
          firstThread: stretches.add(call, this.#threadsOf(piece), window?.range),
          firstElement: window?.firstElement ?? call.firstElement,
          vertexKeys: this.#vertexKeys + MAX_CORNERS * firstSlot,
          vertexListIndex: run?.listIndex ?? 0,
          vertexList: run?.list ?? 0,
          vertexRanges: this.tables.add(encodeVertexRanges(call)),
          part: (this.parts[piece.part] as PlacedPart).address,
          viewports: tables.viewports,
        },
      );
    });
    return this.tables.add(records);
  }
}
