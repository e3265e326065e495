// Finds a call's run in each stage: that of the piece before it, or a new one with its memory.
import { sameRange, type BufferRange } from '../../gpu/buffers.js';
import { mayStopEarly } from '../../kernels/thread-work.js';
import { range } from '../../math.js';
import { stagesVertices } from '../../pass/draw-call.js';
import { rateMapTileWords } from '../../pass/rate-source.js';
import type { FineProgram } from '../../pipeline/render-pipeline.js';
import { STATISTICS } from '../../templates/kernel-code.js';
import { encodeRecord } from '../../templates/records.js';
import type { PlannedCall } from '../calls/choose-paths.js';
import type { PassContext } from '../context.js';
import type { BatchMemory } from './memory.js';
import { sharesFineRun, sharesShadeRun, sharesVertexRun } from './pieces.js';
import type { AssemblyRun, FineRun, Piece, Runs, SetupRun, TileRun, VertexRun } from './pieces.js';

/** Where a call is about to be added. */
export interface Joint {
  readonly context: PassContext;
  readonly memory: BatchMemory;
  readonly last: Piece | undefined;
}

function threadCounter({ memory }: Joint, { draw }: PlannedCall): number {
  return draw.indirect ? memory.counter(1) : 0;
}

function assemblyRun(
  joint: Joint,
  call: PlannedCall,
  indices: BufferRange | undefined,
): AssemblyRun {
  const { last, context } = joint;
  if (last?.call.geometry.assemble === call.geometry.assemble) {
    const bound = last.assembly.indices;
    const hasRoom = bound.length < context.settings.indexSources;
    if (!indices || hasRoom || bound.some((it) => sameRange(it, indices))) return last.assembly;
  }
  return { pieces: [], indices: [], counter: threadCounter(joint, call) };
}

function setupRun(joint: Joint, call: PlannedCall): SetupRun | null {
  if (joint.last?.call.geometry.setup === call.geometry.setup) return joint.last.setup;
  return call.mesh ? null : { pieces: [], counter: threadCounter(joint, call) };
}

function vertexRun(
  { last, memory }: Joint,
  call: PlannedCall,
  firstPiece: number,
): VertexRun | null {
  if (call.mesh) return null;
  if (last?.vertex && sharesVertexRun(last.call, call)) return last.vertex;
  const staged = stagesVertices(call.draw) ? call.draw.pipeline.fetchedBuffers : [];
  const fetchTables = staged.map(({ words }) => memory.table([words]));
  return { pieces: [], counter: memory.counter(1), firstPiece, fetchTables };
}

function tileRun({ memory, context }: Joint, program: FineProgram, markWords: number): TileRun {
  const counter = memory.counter(program.threadsPerTile);
  const items = memory.work(context.regions.tiles);
  const tiles = { counter, items, marks: memory.marks(markWords) };
  return { pieces: [], tiles, address: memory.table([encodeRecord('TileList', tiles)]) };
}

/** Opaque draws in a row share their occluders, if they agree in which samples decide a colour sample. */
function occludersOf({ last, memory, context }: Joint, { state, draw }: PlannedCall): number {
  if (state.depthSign === 0 || draw.query !== null) return 0;
  const goesOn =
    last?.call.state.depthSign === state.depthSign &&
    last.call.draw.state.coverageReductionMode === draw.state.coverageReductionMode;
  return (goesOn && last.fine.occluders) || memory.marks(context.regions.tiles);
}

function rateMapOf(
  { last, memory, context }: Joint,
  { draw: { rateSource } }: PlannedCall,
): number {
  if (last?.call.draw.rateSource === rateSource) return last.fine.rateMap;
  return rateSource ? memory.work(context.regions.tiles * rateMapTileWords(rateSource)) : 0;
}

/** Returns the first. Each count has two. */
function countersOf(memory: BatchMemory, { draw: { variant } }: PlannedCall): number {
  const counts = variant.countsFragments ? STATISTICS.length : Number(variant.countsSamples);
  return range(2 * counts).map(() => memory.counter(0))[0] ?? 0;
}

function fineRun(joint: Joint, call: PlannedCall): FineRun {
  const { last, memory, context } = joint;
  if (last && sharesFineRun(last.call, call)) return last.fine;
  const { pieces, tiles, address } = tileRun(joint, call.fine, 2 * context.regions.tiles);
  const sampleCounter = countersOf(memory, call);
  const unfinishedCounter = mayStopEarly(call.fine) ? memory.counter(1) : 0;
  const [occluders, rateMap] = [occludersOf(joint, call), rateMapOf(joint, call)];
  return { pieces, tiles, address, occluders, rateMap, sampleCounter, unfinishedCounter };
}

function shadeRun(joint: Joint, call: PlannedCall): TileRun | null {
  if (!call.shade) return null;
  if (joint.last && sharesShadeRun(joint.last.call, call)) return joint.last.shade;
  return tileRun(joint, call.shade, Math.ceil(joint.context.regions.tiles / 32));
}

/** It changes no run. `index` is that of the call's first Piece record. */
export function joinRuns(
  joint: Joint,
  call: PlannedCall,
  index: number,
  indices: BufferRange | undefined,
): Runs {
  return {
    assembly: assemblyRun(joint, call, indices),
    setup: setupRun(joint, call),
    vertex: vertexRun(joint, call, index),
    fine: fineRun(joint, call),
    shade: shadeRun(joint, call),
  };
}
