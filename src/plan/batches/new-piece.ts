// Makes a call's piece: its runs, its tables and its Draw record.
import { sameRange } from '../../gpu/buffers.js';
import { sameLists } from '../../math.js';
import { completeRecord, encodeRecord } from '../../templates/records.js';
import { MAX_U32 } from '../../validation/checks.js';
import type { PlannedCall } from '../calls/choose-paths.js';
import type { TabledUniform, UniformTable } from '../calls/uniform-tables.js';
import { indexWindow } from './index-windows.js';
import { joinRuns, type Joint } from './join-runs.js';
import type { BatchMemory } from './memory.js';
import type { Piece, StateTables } from './pieces.js';

function stateTables({ last, memory }: Joint, { state }: PlannedCall): StateTables {
  if (last?.call.state === state) return last.tables;
  const { lists } = state;
  return {
    viewports: memory.table(state.viewports),
    discardRectangles: memory.table([lists.discardRectangles]),
    coverageModulationTable: memory.table([lists.coverageModulationTable]),
    shadingRates: memory.table([lists.shadingRates]),
    sampleLocations: memory.table([lists.sampleLocations]),
  };
}

function placeUniforms(memory: BatchMemory, table: UniformTable | undefined): Piece['uniforms'] {
  return (
    table?.uniforms.map(({ range, words }) => ({ range, words, address: memory.work(words) })) ?? []
  );
}

function sameUniform(a: TabledUniform, b: TabledUniform): boolean {
  return a.words === b.words && sameRange(a.range, b.range);
}

/**
 * A mesh's vertices lie first, so they stay in place for a next batch that starts with the same call.
 * Other vertices lie last, for the caller to take once it knows how many slots fit.
 */
export function newPiece(
  joint: Joint,
  call: PlannedCall,
  first: number,
  recordCount: number,
): Piece {
  const { last, memory, context } = joint;
  const { draw, mesh, vertexWords } = call;
  const meshVertices = mesh && memory.work(mesh.vertexCount * vertexWords);
  const index = last ? last.index + last.recordCount : 0;
  const window = draw.indices && indexWindow(draw, draw.indices, first, context.bindingBytes);
  const indices = window?.range;
  const { assembly, setup, vertex, fine, shade } = joinRuns(joint, call, index, indices);
  const source = indices ? assembly.indices.findIndex((it) => sameRange(it, indices)) : 0;
  const tables = stateTables(joint, call);

  const ofVertex = placeUniforms(memory, call.vertexTable);
  const isShared = sameLists(ofVertex, call.fragmentTable?.uniforms ?? [], sameUniform);
  const ofFragment = isShared ? [] : placeUniforms(memory, call.fragmentTable);
  const vertexRanges = draw.vertexSources.map(({ offset, elementCount }) =>
    encodeRecord('VertexRange', { offset, elementCount: Math.min(elementCount, MAX_U32) }),
  );
  const record = completeRecord(call.state.draw, {
    callIndex: draw.index,
    view: draw.view,
    indexBytes: draw.indices?.indexBytes ?? 0,
    indexSource: source < 0 ? assembly.indices.length : source,
    vertices: meshVertices ?? (draw.indirect ? 0 : memory.work(0)),
    vertexWords,
    meshVertices: mesh?.instanceVertices ?? 0,
    vertexCounter: vertex?.counter ?? 0,
    vertexPiece: vertex?.firstPiece ?? 0,
    vertexRanges: memory.table(vertexRanges),
    vertexUniforms: ofVertex[0]?.address ?? 0,
    fragmentUniforms: (ofFragment[0] ?? ofVertex[0])?.address ?? 0,
    fineTiles: fine.address,
    shadeTiles: shade?.address ?? 0,
    statistics: draw.variant.countsFragments ? fine.sampleCounter : 0,
    occluders: fine.occluders,
    depthSign: call.state.depthSign,
    viewports: tables.viewports,
  });
  return {
    call,
    index,
    recordCount,
    first,
    firstSlot: 0,
    slotCount: 0,
    endSlot: 0,
    draw: memory.table([record]),
    firstElement: window?.firstElement ?? draw.firstElement,
    indices: source < 0 ? indices : undefined,
    tables,
    uniforms: ofFragment.length > 0 ? [...ofVertex, ...ofFragment] : ofVertex,
    assembly,
    setup,
    vertex,
    fine,
    shade,
  };
}
