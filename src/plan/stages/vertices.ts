// The vertex stage, with the uniforms that it and the fragment stage take from tables.
import { dispatch, type Command, type Dispatch } from '../../commands/command.js';
import { gatherUniformsKernel } from '../../kernels/geometry-kernels.js';
import { WORKGROUP_SIZE } from '../../limits.js';
import { range } from '../../math.js';
import { stagesVertices } from '../../pass/draw-call.js';
import { GATHERED_UNIFORMS, workgroupsFor } from '../../templates/kernel-code.js';
import { encodeRecord, type Words } from '../../templates/records.js';
import { vertexBindings, type Piece, type VertexRun } from '../batches/pieces.js';
import type { PlannedCall } from '../calls/choose-paths.js';
import { VECTOR_BYTES } from '../calls/uniform-tables.js';
import { firstOf, slotsOf, type ClosedBatch } from './closed-batch.js';
import { withParameters } from './user-dispatch.js';

/** Below this, idle threads cost less than an indirect dispatch does. */
const MAX_DIRECT_THREADS = 4 * WORKGROUP_SIZE;

type Uniforms = Piece['uniforms'];

/** Spare bindings repeat the last uniform. */
function gather(closed: ClosedBatch, all: Uniforms, first: number): Dispatch {
  const at = (index: number): Uniforms[number] =>
    (all[first + index] ?? all.at(-1)) as Uniforms[number];
  const uniforms = range(GATHERED_UNIFORMS).map(at);
  const kernel = gatherUniformsKernel(closed.context.kernels, at(0).range.size / VECTOR_BYTES);
  const destinations = uniforms.map(({ address }) => address);
  const parameters = encodeRecord('UniformGather', { destinations, words: at(0).words });
  return {
    ...dispatch(kernel, 1, closed.whole, parameters),
    resources: uniforms.map((it) => it.range),
  };
}

export function gatherUniforms(closed: ClosedBatch): Dispatch[] {
  const byWords = new Map<number, Uniforms[number][]>();
  for (const { uniforms } of closed.batch.pieces) {
    for (const uniform of uniforms) {
      if (!byWords.get(uniform.words)?.push(uniform)) byWords.set(uniform.words, [uniform]);
    }
  }
  return [...byWords.values()].flatMap((uniforms) =>
    range(Math.ceil(uniforms.length / GATHERED_UNIFORMS)).map((index) =>
      gather(closed, uniforms, index * GATHERED_UNIFORMS),
    ),
  );
}

function fetches(closed: ClosedBatch, run: VertexRun, size: Dispatch['size']): Dispatch[] {
  const { pipeline, vertexSources } = firstOf(run).call.draw;
  return pipeline.fetchedBuffers.flatMap(({ layout, words, stagedAt }, buffer) => {
    const windows = vertexSources[buffer]?.windows ?? [];
    return windows.map((window) => {
      const parameters = encodeRecord('Fetch', {
        counter: run.counter,
        firstPiece: run.firstPiece,
        buffer,
        stride: layout.stride,
        perInstance: layout.perInstance,
        windowOffset: window.offset - (windows[0]?.offset ?? 0),
        words: run.fetchTables[buffer] as number,
        wordCount: words.length,
        destination: stagedAt,
      });
      return closed.fixed('fetch', size, [window], parameters);
    });
  });
}

function shade(
  closed: ClosedBatch,
  call: PlannedCall,
  size: Dispatch['size'],
  parameters: Words,
): Command[] {
  const storage = [...closed.whole];
  if (!stagesVertices(call.draw))
    for (const { windows } of call.draw.vertexSources) storage.push(...windows);
  return withParameters(
    closed.context.scratch,
    dispatch(call.vertexKernel, size, storage, parameters, vertexBindings(call)),
  );
}

/** The first piece's vertices lie first, so they are still there if the last batch began with it. */
function meshesToShade({ batch }: ClosedBatch): Piece[] {
  const kept = batch.previous?.pieces[0]?.call;
  return batch.pieces.filter(({ call }) => call.mesh && call !== kept);
}

export function shadeVertices(closed: ClosedBatch): Command[] {
  const { batch, context } = closed;
  const commands: Command[] = [];
  let needsSizes = false;
  for (const run of batch.runsOf('vertex')) {
    const { call } = firstOf(run);
    const { counter, firstPiece } = run;
    const corners = call.draw.pipeline.state.primitive.topology.corners * slotsOf(run);
    const isCounted = batch.isIndirect || corners > MAX_DIRECT_THREADS;
    const size = isCounted ? context.scratch.sizeOf(counter) : workgroupsFor(corners);
    needsSizes ||= isCounted;
    if (stagesVertices(call.draw)) commands.push(...fetches(closed, run, size));
    const parameters = encodeRecord('VertexDispatch', {
      counter,
      firstPiece,
      draw: 0,
      firstInstance: 0,
      vertexCount: 0,
      zero: 0,
    });
    commands.push(...shade(closed, call, size, parameters));
  }
  for (const { call, draw } of meshesToShade(closed)) {
    const [{ firstInstance }, vertexCount] = [call.draw, call.mesh?.vertexCount ?? 0];
    const parameters = encodeRecord('VertexDispatch', {
      counter: 0,
      firstPiece: 0,
      draw,
      firstInstance,
      vertexCount,
      zero: 0,
    });
    commands.push(...shade(closed, call, workgroupsFor(vertexCount), parameters));
  }
  return needsSizes ? [closed.sizeDispatches, ...commands] : commands;
}

export function projectMeshes(closed: ClosedBatch): Dispatch[] {
  let threads = 0;
  const records = meshesToShade(closed).map(({ call, draw }) => {
    const vertexCount = call.mesh?.vertexCount ?? 0;
    threads += vertexCount;
    return encodeRecord('MeshVertices', { firstThread: threads - vertexCount, vertexCount, draw });
  });
  return threads > 0
    ? [closed.fixed('meshProject', workgroupsFor(threads), [], closed.table(records))]
    : [];
}
