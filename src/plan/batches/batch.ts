// A **batch** is consecutive primitives that the scratch holds at once, whatever they turn out to cover.
// Its geometry is done for all its draws together.
import { mayStopEarly } from '../../kernels/thread-work.js';
import { MAX_BATCH_SLOTS, MAX_DISPATCH_THREADS } from '../../limits.js';
import { alignUp } from '../../math.js';
import { MESH_LANES } from '../../templates/kernel-code.js';
import { RECORD_WORDS } from '../../templates/records.js';
import type { PlannedCall } from '../calls/choose-paths.js';
import type { PassContext } from '../context.js';
import { slotsInWindow } from './index-windows.js';
import { BatchMemory, unfinishedWordsOf, type BatchShape } from './memory.js';
import { newPiece } from './new-piece.js';
import type { Piece, Runs } from './pieces.js';

/** The slots that one thread of the call's assembly takes, or one group of the mesh path's. */
export function shareOf({ settings }: PassContext, { mesh }: PlannedCall): number {
  return mesh ? MESH_LANES * settings.meshSlotsPerThread : settings.slotsPerThread;
}

/** The largest count up to `most` that `fits`, or 0. */
function largestFitting(most: number, fits: (count: number) => boolean): number {
  if (fits(most)) return most;
  let [low, high] = [0, most];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return low;
}

export class Batch {
  readonly memory: BatchMemory;
  readonly pieces: Piece[] = [];
  slotCount = 0;
  /** Indirect draws take their batch again and again, each time for their next slots. */
  repeats = 1;
  /** The slots that those must have between them. */
  guaranteedSlots = 0;
  #slotVertexWords = 0;
  #meshVertices = 0;

  /** `unfinishedWords` is enough for any call of the pass. */
  constructor(
    readonly context: PassContext,
    unfinishedWords: number,
    readonly previous: Batch | undefined,
  ) {
    this.memory = new BatchMemory(context, unfinishedWords);
  }

  get isIndirect(): boolean {
    return Boolean(this.pieces[0]?.call.draw.indirect);
  }

  get recordCount(): number {
    const last = this.pieces.at(-1);
    return last ? last.index + last.recordCount : 0;
  }

  /** With only what its own calls need. */
  shape(): BatchShape {
    return {
      unfinishedWords: unfinishedWordsOf(this.pieces.map(({ call }) => call)),
      slots: this.slotCount,
      assembles: this.pieces.some(({ call }) => !call.mesh),
      gpuPieces: this.isIndirect ? this.recordCount : 0,
      slotVertexWords: this.#slotVertexWords,
    };
  }

  runsOf<Stage extends keyof Runs>(stage: Stage): NonNullable<Runs[Stage]>[] {
    const starts = this.pieces.filter((piece) => piece[stage]?.pieces[0] === piece);
    return starts.map((piece) => piece[stage] as NonNullable<Runs[Stage]>);
  }

  /** Takes as many of a direct call's slots from `first` on as fit, and returns their number. */
  add(call: PlannedCall, first: number): number {
    const { draw, mesh } = call;
    const meshVertices = this.#meshVertices + (mesh?.vertexCount ?? 0);
    if (this.isIndirect || meshVertices > MAX_DISPATCH_THREADS) return 0;
    const share = shareOf(this.context, call);
    const slotWords = mesh ? 0 : slotVertexWordsOf(call);
    const wanted = Math.min(
      draw.slotsPerInstance * draw.instanceCount - first,
      this.context.settings.batchSlots - this.slotCount,
      slotsInWindow(draw, first, this.context.bindingBytes),
    );
    if (wanted <= 0) return 0;
    const giveBack = this.memory.checkpoint();
    const piece = this.#newPiece(call, first, 1);
    piece.firstSlot = this.slotCount;
    piece.slotCount = largestFitting(wanted, (count) =>
      this.memory.holds(this.slotCount + alignUp(count, share), count * slotWords),
    );
    if (piece.slotCount === 0) {
      giveBack();
      return 0;
    }

    this.memory.work(piece.slotCount * slotWords);
    piece.endSlot = this.slotCount += alignUp(piece.slotCount, share);
    this.#meshVertices = meshVertices;
    this.#keep(piece);
    return piece.slotCount;
  }

  /**
   * Takes `count` draws of an indirect call from `first` on, if `accepts` the slots that the batch could
   * then have, which are at most `wanted`. Returns whether it did.
   */
  addIndirect(
    call: PlannedCall,
    first: number,
    count: number,
    wanted: number,
    accepts: (slots: number) => boolean,
  ): boolean {
    const share = shareOf(this.context, call);
    const words = Math.max(this.#slotVertexWords, slotVertexWordsOf(call));
    const giveBack = this.memory.checkpoint();
    const piece = this.#newPiece(call, first, count);
    const shares = largestFitting(
      Math.ceil(Math.min(wanted, maxIndirectSlots(call)) / share),
      (it) =>
        this.memory.holds(
          it * share,
          (this.recordCount + count) * RECORD_WORDS.Piece + it * share * words,
        ),
    );
    if (shares === 0 || !accepts(shares * share)) {
      giveBack();
      return false;
    }

    this.slotCount = shares * share;
    this.#slotVertexWords = words;
    this.#keep(piece);
    return true;
  }

  #newPiece(call: PlannedCall, first: number, recordCount: number): Piece {
    const { context, memory } = this;
    return newPiece({ context, memory, last: this.pieces.at(-1) }, call, first, recordCount);
  }

  #keep(piece: Piece): void {
    this.pieces.push(piece);
    if (piece.indices) piece.assembly.indices.push(piece.indices);
    const { assembly, setup, vertex, fine, shade } = piece;
    for (const run of [assembly, setup, vertex, fine, shade]) run?.pieces.push(piece);
  }
}

/** A scan along many short strips would pass a small loop budget in a larger batch. */
function maxIndirectSlots({ draw, fine }: PlannedCall): number {
  const mayScan = draw.pipeline.state.primitive.topology.joins !== 'list';
  return mayScan && mayStopEarly(fine) ? MAX_BATCH_SLOTS / 2 : MAX_BATCH_SLOTS;
}

function slotVertexWordsOf({ draw, vertexWords }: PlannedCall): number {
  return draw.pipeline.state.primitive.topology.corners * vertexWords;
}
