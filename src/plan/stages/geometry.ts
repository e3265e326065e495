// The stages without user code that take a batch from its indices to filled bins.
import { dispatch, type Dispatch, type Range } from '../../commands/command.js';
import type { Kernel } from '../../gpu/kernel.js';
import { clipKernel, scanRestartsKernel } from '../../kernels/geometry-kernels.js';
import { range } from '../../math.js';
import { hasPrimitiveRestart, type DrawCall } from '../../pass/draw-call.js';
import { fixedKernel } from '../../templates/fixed-kernels.js';
import {
  CLIP_COUNTER,
  LARGE_COUNTER,
  MESH_LANES,
  ORDERED_TILES,
  ORDERING_THREADS,
  workgroupsFor,
} from '../../templates/kernel-code.js';
import { encodeRecord } from '../../templates/records.js';
import { shareOf } from '../batches/batch.js';
import type { AssemblyRun, SetupRun } from '../batches/pieces.js';
import { encodeRun, firstOf, slotsOf, type ClosedBatch } from './closed-batch.js';

/** With fewer, a run's tiles differ too little to repay a dispatch. */
const MIN_ORDERED_SLOTS = 1024;

export function overSlots(
  { batch, context }: ClosedBatch,
  run: SetupRun,
  kernel: Kernel,
  storage: readonly Range[],
): Dispatch {
  const { call } = firstOf(run);
  const threads = Math.ceil(slotsOf(run) / shareOf(context, call)) * (call.mesh ? MESH_LANES : 1);
  const size = batch.isIndirect ? context.scratch.sizeOf(run.counter) : workgroupsFor(threads);
  return dispatch(kernel, size, storage, encodeRun(run));
}

function withIndices({ split, context }: ClosedBatch, { indices }: AssemblyRun): Range[] {
  const { settings, scratch } = context;
  return [...split, ...range(settings.indexSources).map((at) => indices[at] ?? scratch.noInput)];
}

export function assemble(closed: ClosedBatch): Dispatch[] {
  const { kernels, settings } = closed.context;
  return closed.batch.runsOf('assembly').flatMap((run) => {
    const { draw, mesh, geometry } = firstOf(run).call;
    if (mesh) return [];
    const storage = withIndices(closed, run);
    const scans = (hasPrimitiveRestart(draw) ? run.pieces : []).map((piece) => {
      const kernel = scanRestartsKernel(
        kernels,
        settings.indexSources,
        draw.pipeline.state.primitive,
      );
      return dispatch(kernel, 1, storage, encodeRun({ pieces: [piece] }));
    });
    return [...scans, overSlots(closed, run, geometry.assemble, storage)];
  });
}

export function setUp(closed: ClosedBatch): Dispatch[] {
  const { batch, split } = closed;
  const meshes = batch.runsOf('assembly').filter((run) => firstOf(run).call.mesh);
  return [
    ...meshes.map((run) =>
      overSlots(closed, run, firstOf(run).call.geometry.assemble, withIndices(closed, run)),
    ),
    ...batch
      .runsOf('setup')
      .map((run) => overSlots(closed, run, firstOf(run).call.geometry.setup as Kernel, split)),
  ];
}

export function clip({ batch, context, whole }: ClosedBatch): Dispatch {
  const isGeneral = batch.pieces.some(({ call }) => call.geometry.isGeneral);
  return dispatch(
    clipKernel(context.kernels, isGeneral),
    context.scratch.sizeOf(CLIP_COUNTER),
    whole,
  );
}

function stipplesAlongStrip({ pipeline, state }: DrawCall): boolean {
  const { corners, joins } = pipeline.state.primitive.topology;
  return state.lineStippleEnable && corners === 2 && joins === 'strip';
}

export function scanStipple(closed: ClosedBatch): Dispatch[] {
  return closed.batch.pieces
    .filter(({ call }) => stipplesAlongStrip(call.draw))
    .map((piece) => closed.fixed('scanStipple', 1, [], encodeRun({ pieces: [piece] })));
}

export function binLarge({ context, split }: ClosedBatch): Dispatch {
  return dispatch(
    fixedKernel(context.kernels, 'binLarge'),
    context.scratch.sizeOf(LARGE_COUNTER),
    split,
  );
}

export function orderTiles(closed: ClosedBatch): Dispatch[] {
  const { kernels, regions } = closed.context;
  const size = Math.ceil(regions.tiles / (ORDERED_TILES * ORDERING_THREADS));
  return closed.batch.runsOf('fine').flatMap((run) => {
    const { fine, draw } = firstOf(run).call;
    const gains = fine.ordersTiles && slotsOf(run) >= MIN_ORDERED_SLOTS;
    if (!gains || !draw.pipeline.mayUse([fixedKernel(kernels, 'orderTiles')])) return [];
    return closed.fixed('orderTiles', size, [], encodeRecord('TileList', run.tiles));
  });
}
