import type { BufferRange } from '../gpu/buffers.js';
import type { UserBindings } from '../gpu/recording.js';
import type { KernelPipeline } from '../pipeline/render-pipeline.js';
import type { DrawState } from '../state/draw-state.js';
import type { Stage } from '../wgsl/index.js';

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

/** One call of `draw` or `drawIndexed`. A member that did not change is the same object as before. */
export interface DrawCall {
  /** Counts the pass's calls, empty ones too. */
  readonly index: number;
  readonly pipeline: KernelPipeline;
  readonly state: DrawState;
  readonly bindings: Readonly<Record<Stage, UserBindings | undefined>>;
  /** One for each of the pipeline's fetched buffers. */
  readonly vertexSources: readonly VertexSource[];
  readonly indices: IndexSource | null;
  readonly query: number | null;
  /** The first vertex, or the first index. */
  readonly firstElement: number;
  readonly baseVertex: number;
  readonly firstInstance: number;
  readonly instanceCount: number;
  readonly primitivesPerInstance: number;
}

export function stagesVertices({ pipeline, vertexSources }: DrawCall): boolean {
  return pipeline.alwaysStagesVertices || vertexSources.some(({ windows }) => windows.length > 1);
}
