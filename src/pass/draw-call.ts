import { sameRange, type BufferRange } from '../gpu/buffers.js';
import type { FineVariant } from '../kernels/fine-features.js';
import { sameLists } from '../math.js';
import type { KernelPipeline } from '../pipeline/render-pipeline.js';
import type { StageResources } from '../resources/bind-group.js';
import type { Tally } from '../resources/query-set.js';
import type { DrawState } from '../state/draw-state.js';
import type { Stage } from '../wgsl/index.js';
import type { RateSource } from './rate-source.js';

export interface IndexSource extends BufferRange {
  readonly indexBytes: 2 | 4;
}

export interface VertexSource {
  /** Bindings that together hold the buffer's range. There are several only for a huge one. */
  readonly windows: readonly BufferRange[];
  /** Of the first element, in bytes from the start of the first window. */
  readonly offset: number;
  readonly elementCount: number;
}

/** Where the GPU finds the draws of an indirect command. */
export interface IndirectSource {
  /** All `maxDrawCount` records, tightly packed. */
  readonly arguments: BufferRange;
  /** 1 for a plain indirect draw. A call with 0 is counted, but not recorded. */
  readonly maxDrawCount: number;
  /** One word, which may lie in the same buffer. Without it, every record is drawn. */
  readonly count: BufferRange | null;
}

/** What a draw command says. An indirect draw stands as one instance of the largest size allowed. */
export interface DrawArguments {
  readonly indices: IndexSource | null;
  readonly indirect: IndirectSource | null;
  /** Of vertices, or of indices. For an indirect draw, the indices that it may read. */
  readonly elementCount: number;
  readonly firstElement: number;
  readonly baseVertex: number;
  readonly firstInstance: number;
  readonly instanceCount: number;
}

/** One view of one draw command. A member that did not change is the same object as before. */
export interface DrawCall extends DrawArguments {
  /** Counts the pass's commands, empty ones too. */
  readonly index: number;
  readonly view: number;
  readonly pipeline: KernelPipeline;
  readonly variant: FineVariant;
  readonly state: DrawState;
  readonly bindings: Readonly<Record<Stage, StageResources | undefined>>;
  /** One for each of the pipeline's fetched buffers. */
  readonly vertexSources: readonly VertexSource[];
  readonly rateSource: RateSource | null;
  /** The slot of its occlusion query, and what its statistics add to. */
  readonly query: number | null;
  readonly tallies: readonly Tally[];
  readonly slotsPerInstance: number;
}

export function stagesVertices({ pipeline, vertexSources }: DrawCall): boolean {
  return pipeline.alwaysStagesVertices || vertexSources.some(({ windows }) => windows.length > 1);
}

export function sameQueries(a: DrawCall, b: DrawCall): boolean {
  return a.query === b.query && a.tallies === b.tallies;
}

export function sameVertexBuffers(a: DrawCall, b: DrawCall): boolean {
  return sameLists(a.vertexSources, b.vertexSources, (x, y) =>
    sameLists(x.windows, y.windows, sameRange),
  );
}

export function hasPrimitiveRestart({ pipeline, indices }: DrawCall): boolean {
  return indices !== null && pipeline.state.primitive.topology.joins !== 'list';
}
