// The dispatches that take a batch from its draws to filled bins.
import { BINDING_ALIGNMENT, type BufferRange } from '../gpu/buffers.js';
import type { Dispatch } from '../gpu/recording.js';
import { clipKernel, scanRestartsKernel } from '../kernels/geometry-kernels.js';
import { range } from '../math.js';
import { hasPrimitiveRestart, type DrawCall } from '../pass/draw-call.js';
import { fixedKernel } from '../templates/fixed-kernels.js';
import {
  CLIP_LIST,
  LARGE_LIST,
  ORDERED_TILES,
  ORDERING_THREADS,
  workgroupsFor,
} from '../templates/kernel-code.js';
import type { BatchDispatcher } from './batch-dispatcher.js';
import type { BatchLayout } from './batch-layout.js';
import type { Stretch } from './stretches.js';
import { meshVertexDispatches, vertexDispatches } from './vertex-dispatches.js';

function completeIndirect(
  dispatcher: BatchDispatcher,
  layout: BatchLayout,
  stretch: Stretch,
): Dispatch[] {
  const { elementCount, slotsPerInstance, pipeline } = stretch.call;
  const indirect = stretch.call.indirect?.arguments;
  if (!indirect) return [];
  const { topology, slotsPerPrimitive } = pipeline.state.primitive;
  const slack = indirect.offset % BINDING_ALIGNMENT;
  const bound: BufferRange = {
    ...indirect,
    offset: indirect.offset - slack,
    size: indirect.size + slack,
  };
  const parameters = dispatcher.parameters('IndirectDispatch', {
    arguments: slack / 4,
    draws: layout.drawAddress(stretch.firstDraw),
    drawCount: stretch.drawCount,
    threadListIndex: layout.threadLists.get(stretch) as number,
    boundIndices: elementCount,
    maxPrimitives: slotsPerInstance / slotsPerPrimitive,
    corners: topology.corners,
    isList: topology.joins === 'list',
    slotsPerPrimitive,
  });
  return [dispatcher.of('indirect', workgroupsFor(stretch.drawCount), [bound], parameters)];
}

function stipplesAlongStrip({ pipeline, state }: DrawCall): boolean {
  const { corners, joins } = pipeline.state.primitive.topology;
  return state.lineStippleEnable && corners === 2 && joins === 'strip';
}

/** The dispatches of one stretch, by the step that they belong to. */
function stretchDispatches(
  dispatcher: BatchDispatcher,
  layout: BatchLayout,
  stretch: Stretch,
): Record<'indirect' | 'assemble' | 'setup' | 'stipple', Dispatch[]> {
  const { kernels, scratch } = dispatcher.context;
  const { call, assemble, firstThread, endThread, indices = scratch.noIndices } = stretch;
  const threadList = layout.threadLists.get(stretch);
  const size =
    threadList === undefined
      ? workgroupsFor(endThread - firstThread)
      : dispatcher.sizeOfList(threadList);
  const threads = dispatcher.parameters('ThreadRange', { firstThread, endThread });
  const scansOf = (needsScan: (call: DrawCall) => boolean): number[] =>
    range(stretch.drawCount)
      .map((index) => stretch.firstDraw + index)
      .filter((draw) => needsScan(layout.callOf(draw)))
      .map((draw) => dispatcher.parameters('ScanDispatch', { draw: layout.drawAddress(draw) }));
  const restartScans = scansOf(hasPrimitiveRestart).map((scan) =>
    dispatcher.of(scanRestartsKernel(kernels, call.pipeline.state.primitive), 1, [indices], scan),
  );
  return {
    indirect: completeIndirect(dispatcher, layout, stretch),
    assemble: assemble ? [...restartScans, dispatcher.of(assemble, size, [indices], threads)] : [],
    setup: [dispatcher.of(stretch.setup, size, assemble ? [] : [indices], threads)],
    stipple: scansOf(stipplesAlongStrip).map((scan) => dispatcher.of('scanStipple', 1, [], scan)),
  };
}

/** With fewer, a part's tiles differ too little to repay a dispatch. */
const MIN_ORDERED_PRIMITIVES = 1024;

function orderTiles(dispatcher: BatchDispatcher, { parts }: BatchLayout): Dispatch[] {
  const size = Math.ceil(dispatcher.context.regions.tiles / (ORDERED_TILES * ORDERING_THREADS));
  return parts
    .filter(({ call, slotCount }) => call.fine.ordersTiles && slotCount >= MIN_ORDERED_PRIMITIVES)
    .filter(({ call: { pipeline } }) =>
      pipeline.mayUse([fixedKernel(pipeline.owner.kernels, 'orderTiles')]),
    )
    .map(({ address }) =>
      dispatcher.of('orderTiles', size, [], dispatcher.parameters('TileOrder', { part: address })),
    );
}

export function geometryDispatches(dispatcher: BatchDispatcher, layout: BatchLayout): Dispatch[] {
  const steps = layout.stretches.map((stretch) => stretchDispatches(dispatcher, layout, stretch));
  const clip = clipKernel(
    dispatcher.context.kernels,
    layout.stretches.some(({ isGeneral }) => isGeneral),
  );
  const sized = (dispatches: Dispatch[]): Dispatch[] =>
    dispatches.some(({ size }) => typeof size !== 'number')
      ? [dispatcher.sizeDispatches(), ...dispatches]
      : dispatches;
  return [
    ...steps.flatMap(({ indirect }) => indirect),
    ...sized(steps.flatMap(({ assemble }) => assemble)),
    ...layout.places.uniforms.dispatches(dispatcher),
    ...layout.meshesToShade.flatMap((mesh) => meshVertexDispatches(dispatcher, mesh)),
    ...sized(layout.vertexRuns.flatMap((run) => vertexDispatches(dispatcher, run))),
    ...steps.flatMap(({ setup }) => setup),
    ...sized([dispatcher.of(clip, dispatcher.sizeOfList(CLIP_LIST))]),
    ...steps.flatMap(({ stipple }) => stipple),
    ...sized([dispatcher.of('binLarge', dispatcher.sizeOfList(LARGE_LIST))]),
    ...orderTiles(dispatcher, layout),
    dispatcher.sizeDispatches(),
  ];
}
