// Cuts a pass's calls into batches.
import { RECORD_WORDS } from '../../templates/records.js';
import type { PlannedCall } from '../calls/choose-paths.js';
import type { PassContext } from '../context.js';
import { Batch } from './batch.js';
import { IndirectRoom } from './indirect-room.js';
import { unfinishedWordsOf } from './memory.js';

export function cutIntoBatches(context: PassContext, calls: readonly PlannedCall[]): Batch[] {
  const reserved = unfinishedWordsOf(calls);
  const room = new IndirectRoom(context, calls);
  const maxDraws = Math.floor(context.scratch.maxWords / 3 / RECORD_WORDS.Piece);
  let batch = new Batch(context, reserved, undefined);
  const batches = [batch];
  const beginBatch = (): void => {
    if (batch.pieces.length === 0) throw new Error('The scratch cannot hold one primitive');
    batches.push((batch = new Batch(context, reserved, batch)));
  };
  const addDraws = (call: PlannedCall, first: number, left: number): number => {
    const count = Math.min(left, maxDraws);
    return room.add(batch, call, first, count) ? count : 0;
  };

  for (const call of calls) {
    const { indirect, slotsPerInstance, instanceCount } = call.draw;
    const total = indirect?.maxDrawCount ?? slotsPerInstance * instanceCount;
    // A mesh that is first in each of its batches keeps its shaded vertices from one to the next.
    if (call.mesh && batch.slotCount > 0 && batch.slotCount + total > context.settings.batchSlots)
      beginBatch();
    for (let first = 0; first < total;) {
      const count = indirect ? addDraws(call, first, total - first) : batch.add(call, first);
      first += count;
      if (count === 0 || (call.mesh && first < total)) beginBatch();
    }
  }
  return batches.filter(({ pieces }) => pieces.length > 0);
}
