// How much room the indirect draws of a pass get. Only the GPU knows their sizes, so each repeat of a
// batch costs its commands whether it is needed or not.
//
// Every draw has its guaranteed primitives. Beyond those, neighbours share a batch's repeats, and the
// pass has as many as a budget of commands pays for.
import { mayStopEarly } from '../../kernels/thread-work.js';
import { alignUp, sum } from '../../math.js';
import type { FineProgram } from '../../pipeline/render-pipeline.js';
import type { PlannedCall } from '../calls/choose-paths.js';
import type { PassContext } from '../context.js';
import type { Batch } from './batch.js';

const COMMAND_BUDGET = 4096;
/** Roughly: of a repeat, of a call in it, and of what a call's guarantee costs in any case. */
const COMMANDS = { repeat: 12, call: 2.2, guarantee: 5 };
/** Up to this many calls do not share at all. */
const UNSHARED_CALLS = 4;
/** Under a small loop budget: how many slots a tile can take in a repeat beyond the guarantee. */
const SPARE_TILE_SLOTS = 8192;
const MAX_SPARE_DISPATCHES = 32;

export function spareDispatches({ slotsPerDispatch }: FineProgram): number {
  return Math.min(Math.ceil(SPARE_TILE_SLOTS / slotsPerDispatch), MAX_SPARE_DISPATCHES);
}

function isMultiDraw({ draw }: PlannedCall): boolean {
  return (draw.indirect?.maxDrawCount ?? 1) > 1;
}

/** A shared guarantee could come in any repeat, and would need all its dispatches in each. */
function mayShare(call: PlannedCall | undefined): boolean {
  return Boolean(call?.draw.indirect && !isMultiDraw(call) && !mayStopEarly(call.fine));
}

export class IndirectRoom {
  readonly #context: PassContext;
  readonly #maxRepeats: number;
  readonly #maxCalls: number;
  /** The most that a draw of the open batch may want beyond its guarantee. */
  #spareSlots = 0;

  constructor(context: PassContext, calls: readonly PlannedCall[]) {
    this.#context = context;
    const indirect = calls.filter(({ draw }) => draw.indirect);
    const starts = calls.filter(
      (it, at) => it.draw.indirect && !(mayShare(it) && mayShare(calls[at - 1])),
    );
    const batches = Math.max(starts.length, Math.min(indirect.length, UNSHARED_CALLS));
    const perRepeat =
      batches * COMMANDS.repeat +
      sum(indirect.map(({ fine }) => COMMANDS.call + spareDispatches(fine) - 1));
    const budget =
      COMMAND_BUDGET / context.regions.spans.length - COMMANDS.guarantee * indirect.length;
    this.#maxRepeats = Math.max(Math.floor(budget / perRepeat), 1);
    const { guaranteed, most } = context.indirectPrimitives;
    this.#maxCalls = guaranteed < most ? Math.ceil(indirect.length / UNSHARED_CALLS) : Infinity;
  }

  /** Adds `count` draws of the call from `first` on, if the batch can guarantee them. */
  add(batch: Batch, call: PlannedCall, first: number, count: number): boolean {
    const { pieces } = batch;
    const isFirst = pieces.length === 0;
    if (
      !isFirst &&
      !(mayShare(call) && mayShare(pieces[0]?.call) && pieces.length < this.#maxCalls)
    )
      return false;
    const { indirectPrimitives, settings } = this.#context;
    const { slotsPerThread } = settings;
    // Each draw starts with a thread's first slot. Spare room takes in the slots that this leaves empty.
    const padding = (count - 1) * (slotsPerThread - 1);
    const slotsFor = (primitives: number): number =>
      alignUp(primitives * call.draw.pipeline.state.primitive.slotsPerPrimitive, slotsPerThread);
    const hasSpare = indirectPrimitives.guaranteed < indirectPrimitives.most;
    const own = slotsFor(indirectPrimitives.guaranteed) + (hasSpare ? 0 : padding);
    const most = Math.max(
      slotsFor(indirectPrimitives.most),
      slotsFor(indirectPrimitives.guaranteed) + padding,
    );
    const guaranteed = batch.guaranteedSlots + own;
    const spare = Math.max(isFirst ? 0 : this.#spareSlots, most - own);
    const affordable = (slots: number, wanted: number): number =>
      Math.min(Math.ceil(wanted / slots), this.#maxRepeats);
    // More repeats than the call would have alone would cost more than sharing saves.
    const accepts = (slots: number): boolean =>
      isFirst || guaranteed <= slots * affordable(slots, most);
    if (!batch.addIndirect(call, first, count, guaranteed + spare, accepts)) return false;

    this.#spareSlots = spare;
    batch.guaranteedSlots = guaranteed;
    batch.repeats = Math.max(
      Math.ceil((guaranteed + (hasSpare ? padding : 0)) / batch.slotCount),
      affordable(batch.slotCount, guaranteed + spare),
    );
    return true;
  }
}
