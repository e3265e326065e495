// The dispatches that draw a batch's parts.
import type { Dispatch } from '../gpu/recording.js';
import type { AttachmentPlan } from '../kernels/attachment-plan.js';
import { encodeDrawState } from '../kernels/draw-state-record.js';
import { LEAF_PRIMITIVES } from '../limits.js';
import { range } from '../math.js';
import type { DrawCall } from '../pass/draw-call.js';
import type { FineProgram } from '../pipeline/render-pipeline.js';
import type { RecordValues } from '../templates/records.js';
import type { BatchDispatcher } from './batch-dispatcher.js';
import type { BatchLayout, PlacedPart } from './batch-layout.js';
import { mayCrowdTiles } from './batches.js';
import type { PartRun } from './opaque-runs.js';

export interface FineDispatch {
  /** Each region adds its attachments to the storage buffers. */
  readonly dispatch: Dispatch;
  readonly plan: AttachmentPlan;
}

/** The tile list and the leaf words of each dispatch. See shaders/fine/bin-walk.wgsl. */
function slicesOf({
  call,
  slotCount,
  listIndex,
}: PlacedPart): { list: number; sliceLeaves: number[] }[] {
  const { primitivesPerTile } = call.fine;
  const count = mayCrowdTiles(call, slotCount) ? Math.ceil(slotCount / primitivesPerTile) : 0;
  const leaves = primitivesPerTile / LEAF_PRIMITIVES;
  return [
    { list: listIndex, sliceLeaves: [0, 0] },
    ...range(count).map((at) => ({
      list: listIndex + 1,
      sliceLeaves: [at * leaves, (at + 1) * leaves],
    })),
  ];
}

function primingProgram({ pipeline, fine }: DrawCall): FineProgram {
  return pipeline.fineProgram({ ...fine.features, primesDepth: true });
}

/**
 * Depth priming, so that a costly shader runs after visibility is settled. An opaque run's costly
 * parts first draw their depth alone, a step behind the true one. The nearest fragment still passes
 * after that, and hardly any other does.
 */
function stepsOf({
  depthSign,
  parts,
}: PartRun<PlacedPart>): { part: PlacedPart; primesDepth: boolean }[] {
  const primed = parts.filter(
    ({ call }) =>
      depthSign !== 0 &&
      call.fine.features.filtersHiddenPixels &&
      call.pipeline.mayUse([primingProgram(call).kernel]),
  );
  return [
    ...primed.map((part) => ({ part, primesDepth: true })),
    ...parts.map((part) => ({ part, primesDepth: false })),
  ];
}

/** `trace` has the members of the FineDispatch record for the pixel trace. */
export function fineDispatches(
  dispatcher: BatchDispatcher,
  { runs, places: { rateMaps } }: BatchLayout,
  trace: RecordValues,
): FineDispatch[] {
  const { framebuffer } = dispatcher.context;
  return runs.flatMap(stepsOf).flatMap(({ part, primesDepth }) => {
    const { call, address, tables } = part;
    const { kernel, attachments: plan } = primesDepth ? primingProgram(call) : call.fine;
    const user = primesDepth ? undefined : call.bindings.fragment;
    const record = {
      ...trace,
      ...tables,
      state: encodeDrawState(call.pipeline.state, call.state),
      part: address,
      rateMap: (call.rateSource && rateMaps.get(call.rateSource)) ?? 0,
      framebufferSize: [framebuffer.extent.width, framebuffer.extent.height],
      quarterTurns: framebuffer.orientation.quarterTurns,
      zero: 0,
    };
    return slicesOf(part).map(({ list, sliceLeaves }) => {
      const parameters = dispatcher.parameters('FineDispatch', { ...record, sliceLeaves });
      const size = dispatcher.sizeOfList(list);
      return { dispatch: { ...dispatcher.of(kernel, size, [], parameters), user }, plan };
    });
  });
}
