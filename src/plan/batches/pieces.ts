// A **piece** is what a batch holds of one draw call. A **run** is consecutive pieces that one dispatch
// takes. Each stage has runs of its own, and a piece joins the last one wherever it can.
import type { UserBindings } from '../../commands/command.js';
import type { BufferRange } from '../../gpu/buffers.js';
import { sameLists } from '../../math.js';
import { sameQueries, sameVertexBuffers } from '../../pass/draw-call.js';
import type { PlannedCall } from '../calls/choose-paths.js';
import type { TabledUniform } from '../calls/uniform-tables.js';
import { sameFineState, type StateLists } from '../state/encoded-state.js';

export interface Run {
  readonly pieces: Piece[];
}

/** It reads indices: assembly, or set-up on the mesh path. */
export interface AssemblyRun extends Run {
  readonly indices: BufferRange[];
  /** Of its threads, if only the GPU knows them. */
  readonly counter: number;
}

export interface SetupRun extends Run {
  readonly counter: number;
}

export interface VertexRun extends Run {
  /** Of the vertices to shade. */
  readonly counter: number;
  readonly firstPiece: number;
  /** For each fetched buffer of a run that stages its vertices, the table of the words to copy. */
  readonly fetchTables: readonly number[];
}

/** A fine run or a shade run. */
export interface TileRun extends Run {
  /** Its TileList record, and the address of that. */
  readonly tiles: Readonly<Record<'counter' | 'items' | 'marks', number>>;
  readonly address: number;
}

export interface FineRun extends TileRun {
  readonly occluders: number;
  readonly rateMap: number;
  readonly sampleCounter: number;
  readonly unfinishedCounter: number;
}

export interface Runs {
  readonly assembly: AssemblyRun;
  /** The mesh path has neither of these. */
  readonly setup: SetupRun | null;
  readonly vertex: VertexRun | null;
  readonly fine: FineRun;
  readonly shade: TileRun | null;
}

/** The addresses of a state's tables. */
export interface StateTables extends StateLists<number> {
  readonly viewports: number;
}

export interface Piece extends Runs {
  readonly call: PlannedCall;
  /** Its Piece records: one, or one for each draw of a multi-draw. */
  readonly index: number;
  readonly recordCount: number;
  /** The slot that it starts at, among the call's. For a multi-draw, the draw. */
  readonly first: number;
  /** Only the GPU knows these for an indirect call. */
  firstSlot: number;
  slotCount: number;
  /** After the empty slots that follow it. */
  endSlot: number;
  /** The address of its Draw record. */
  readonly draw: number;
  readonly firstElement: number;
  /** The index buffer that it adds to its assembly run. */
  readonly indices: BufferRange | undefined;
  readonly tables: StateTables;
  /** The tabled uniforms to gather. */
  readonly uniforms: readonly (TabledUniform & { readonly address: number })[];
}

export function vertexBindings({ vertexTable, draw }: PlannedCall): UserBindings | undefined {
  return vertexTable?.bindings ?? draw.bindings.vertex;
}

export function fragmentBindings({ fragmentTable, draw }: PlannedCall): UserBindings | undefined {
  return fragmentTable?.bindings ?? draw.bindings.fragment;
}

function sameBindings(a: UserBindings | undefined, b: UserBindings | undefined): boolean {
  return a?.group === b?.group && sameLists(a?.dynamicOffsets ?? [], b?.dynamicOffsets ?? []);
}

export function sharesVertexRun(a: PlannedCall, b: PlannedCall): boolean {
  return (
    a.draw.pipeline === b.draw.pipeline &&
    a.vertexKernel === b.vertexKernel &&
    sameBindings(vertexBindings(a), vertexBindings(b)) &&
    sameVertexBuffers(a.draw, b.draw)
  );
}

/** A kernel with no user code serves any pipelines that have the same state. */
export function sharesFineRun(a: PlannedCall, b: PlannedCall): boolean {
  return (
    a.fine.kernel === b.fine.kernel &&
    a.draw.rateSource === b.draw.rateSource &&
    sameQueries(a.draw, b.draw) &&
    sameFineState(a.state, b.state) &&
    (!a.fine.features.hasShader || sameBindings(fragmentBindings(a), fragmentBindings(b)))
  );
}

/** The draws' state is past by then. */
export function sharesShadeRun(a: PlannedCall, b: PlannedCall): boolean {
  return (
    a.shade?.kernel === b.shade?.kernel && sameBindings(fragmentBindings(a), fragmentBindings(b))
  );
}
