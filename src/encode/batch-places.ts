// Gives a place in `geometry` to everything that the kernels write for a batch.
import { rateMapTileWords, type RateSource } from '../pass/rate-source.js';
import { FIXED_LISTS, primitiveWords } from '../templates/kernel-code.js';
import {
  cornersOf,
  RECORDS_PER_CORNER,
  tileListsOf,
  vertexWordsOf,
  type Batch,
  type Piece,
  type Run,
} from './batches.js';
import type { PlannedCall } from './planned-call.js';
import { UniformGathers } from './uniform-gathers.js';

/** A run, with the work list that its dispatch consumes. */
export interface ListedRun extends Readonly<Run> {
  readonly listIndex: number;
  readonly list: number;
}

/** Members of a piece's Draw record. */
export type PiecePlaces = Readonly<
  Record<'vertices' | 'vertexUniforms' | 'fragmentUniforms', number>
>;

export class BatchPlaces {
  /** The vertices of each call on the mesh path. They come first, in the order of the calls. */
  readonly meshes = new Map<PlannedCall, number>();
  readonly primitives: number;
  readonly clipList: number;
  readonly largeList: number;
  readonly vertexRuns: readonly ListedRun[];
  readonly parts: readonly ListedRun[];
  readonly uniforms = new UniformGathers((words) => this.#allocate(words));
  readonly pieces: readonly PiecePlaces[];
  readonly rateMaps = new Map<RateSource, number>();
  listCount = FIXED_LISTS;

  /** `end` is the first free address, at first a multiple of four. */
  constructor(
    batch: Batch,
    public end: number,
  ) {
    const { regionTiles } = batch.capacity;
    for (const { call } of batch.pieces) {
      if (call.mesh && !this.meshes.has(call))
        this.meshes.set(call, this.#allocate(call.mesh.words));
    }
    this.primitives = this.#allocate(batch.slotCount * primitiveWords());
    this.clipList = this.#allocate(batch.slotCount);
    this.largeList = this.#allocate(batch.slotCount);
    this.vertexRuns = batch.vertexRuns.map((run) =>
      this.#listed(run, 1, cornersOf(run.call) * run.slotCount),
    );
    this.parts = batch.parts.map((part) =>
      this.#listed(part, tileListsOf(part.call, part.slotCount), regionTiles),
    );
    this.pieces = batch.pieces.map((piece) => {
      const { vertex, fragment } = this.uniforms.add(piece.call);
      return {
        vertices: this.#verticesOf(piece),
        vertexUniforms: vertex,
        fragmentUniforms: fragment,
      };
    });
    for (const { rateSource: source } of batch.parts.map(({ call }) => call)) {
      if (source && !this.rateMaps.has(source))
        this.rateMaps.set(source, this.#allocate(regionTiles * rateMapTileWords(source)));
    }
  }

  #allocate(words: number): number {
    this.end += words;
    return this.end - words;
  }

  #listed(run: Run, lists: number, items: number): ListedRun {
    this.listCount += lists;
    return { ...run, listIndex: this.listCount - lists, list: this.#allocate(lists * items) };
  }

  #verticesOf({ call, first, slotCount }: Piece): number {
    const words = vertexWordsOf(call);
    if (!call.mesh) return this.#allocate(slotCount * cornersOf(call) * RECORDS_PER_CORNER * words);
    const earlierInstances = Math.floor(first / call.slotsPerInstance);
    return (
      (this.meshes.get(call) as number) + earlierInstances * call.mesh.instanceVertices * words
    );
  }
}
