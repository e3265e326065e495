import type { Dispatch } from '../gpu/recording.js';
import { WORKGROUP_SIZE } from '../limits.js';
import { stagesVertices } from '../pass/draw-call.js';
import { workgroupsFor } from '../templates/kernel-code.js';
import type { BatchDispatcher } from './batch-dispatcher.js';
import type { PlacedMesh, PlacedVertexRun } from './batch-layout.js';
import { cornersOf } from './batches.js';

/** Below this, idle threads cost less than an indirect dispatch does. */
const MAX_DIRECT_THREADS = 4 * WORKGROUP_SIZE;

const UNUSED = {
  listIndex: 0,
  list: 0,
  draw: 0,
  firstInstance: 0,
  vertices: 0,
  vertexCount: 0,
  zero: 0,
};

function fetchDispatches(
  dispatcher: BatchDispatcher,
  run: PlacedVertexRun,
  size: Dispatch['size'],
): Dispatch[] {
  const { call, listIndex, list, fetchTables } = run;
  return call.pipeline.fetchedBuffers.flatMap(({ layout, words, stagedAt }, buffer) => {
    const windows = call.vertexSources[buffer]?.windows ?? [];
    return windows.map((window) => {
      const parameters = dispatcher.parameters('Fetch', {
        listIndex,
        list,
        buffer,
        stride: layout.stride,
        perInstance: layout.perInstance,
        windowOffset: window.offset - (windows[0]?.offset ?? 0),
        words: fetchTables[buffer] as number,
        wordCount: words.length,
        destination: stagedAt,
      });
      return dispatcher.of('fetch', size, [window], parameters);
    });
  });
}

export function vertexDispatches(dispatcher: BatchDispatcher, run: PlacedVertexRun): Dispatch[] {
  const { call, listIndex, list } = run;
  const corners = cornersOf(call) * run.slotCount;
  const size =
    corners <= MAX_DIRECT_THREADS ? workgroupsFor(corners) : dispatcher.sizeOfList(listIndex);
  const staged = stagesVertices(call);
  const buffers = staged ? [] : call.vertexSources.flatMap(({ windows }) => windows);
  const parameters = dispatcher.parameters('VertexRun', { ...UNUSED, listIndex, list });
  const shade = dispatcher.of(call.vertexKernel, size, buffers, parameters);
  return [
    ...(staged ? fetchDispatches(dispatcher, run, size) : []),
    { ...shade, user: call.bindings.vertex },
  ];
}

export function meshVertexDispatches(dispatcher: BatchDispatcher, placed: PlacedMesh): Dispatch[] {
  const { call, vertexCount, draw, vertices } = placed;
  const run = { ...UNUSED, draw, firstInstance: call.firstInstance, vertices, vertexCount };
  const buffers = call.vertexSources.flatMap(({ windows }) => windows);
  const parameters = dispatcher.parameters('VertexRun', run);
  const size = workgroupsFor(vertexCount);
  return [
    { ...dispatcher.of(call.vertexKernel, size, buffers, parameters), user: call.bindings.vertex },
    dispatcher.of('meshProject', size, [], parameters),
  ];
}
