// The stages that only a batch of indirect draws has.
import type { Command, Dispatch } from '../../commands/command.js';
import { bindingOf, subRange } from '../../gpu/buffers.js';
import { range } from '../../math.js';
import { workgroupsFor } from '../../templates/kernel-code.js';
import { encodeRecord } from '../../templates/records.js';
import { encodeRun, type ClosedBatch } from './closed-batch.js';

export function readArguments(closed: ClosedBatch): Dispatch[] {
  const { scratch, indirectPrimitives } = closed.context;
  return closed.batch.pieces.flatMap(({ call, first, recordCount, index, draw, firstElement }) => {
    const { indirect, elementCount, pipeline } = call.draw;
    if (!indirect) return [];
    const { topology, slotsPerPrimitive } = pipeline.state.primitive;
    const stride = indirect.arguments.size / indirect.maxDrawCount;
    const [records, firstWord] = bindingOf(
      subRange(indirect.arguments, first * stride, recordCount * stride),
    );
    const [counts, count] = bindingOf(indirect.count ?? scratch.noInput);
    const parameters = encodeRecord('IndirectArguments', {
      arguments: firstWord,
      count,
      hasCount: indirect.count !== null,
      firstDraw: first,
      drawCount: recordCount,
      firstPiece: index,
      draw,
      firstIndex: firstElement,
      boundIndices: elementCount,
      // The draws of a multi-draw have their guarantee between them.
      guaranteedPrimitives: recordCount > 1 ? 0 : indirectPrimitives.guaranteed,
      maxPrimitives: indirectPrimitives.most,
      corners: topology.corners,
      isList: topology.joins === 'list',
      slotsPerPrimitive,
    });
    return closed.fixed('readArguments', workgroupsFor(recordCount), [records, counts], parameters);
  });
}

/** The commands that start each repeat of the batch. Direct draws have one. */
export function repeatStarts(closed: ClosedBatch): Command[][] {
  const { batch } = closed;
  if (!batch.isIndirect) return [[{ kind: 'clear', to: closed.zeroed }]];
  const { scratch } = closed.context;
  const runs = [...batch.runsOf('assembly'), ...batch.runsOf('setup')].map((run) =>
    encodeRecord('CountedRun', { run: encodeRun(run), counter: run.counter }),
  );
  const division = {
    pieceCount: batch.recordCount,
    totalSlots: batch.repeats * batch.slotCount,
    runs: batch.memory.table(runs),
    runCount: runs.length,
    clearCounter: batch.memory.counter(1),
    binMask: closed.binTable.members.binMask,
  };
  const start = (isFirst: boolean): Dispatch[] => {
    const parameters = encodeRecord('SlotDivision', { ...division, isFirst });
    return [
      closed.fixed('divideSlots', 1, [scratch.dispatchSizes], parameters),
      closed.fixed('clearWords', scratch.sizeOf(division.clearCounter), [], parameters),
    ];
  };
  const later = start(false);
  return [start(true), ...range(batch.repeats - 1).map(() => later)];
}
