import type { Dispatch } from '../../commands/command.js';
import { encodeRecord } from '../../templates/records.js';
import { firstOf, type ClosedBatch } from './closed-batch.js';

export function addSampleCounts(closed: ClosedBatch): Dispatch[] {
  const { querySet } = closed.context.framebuffer;
  const counts = (querySet ? closed.batch.runsOf('fine') : []).flatMap((run) => {
    const { query } = firstOf(run).call.draw;
    return query === null
      ? []
      : [encodeRecord('QueryCount', { query, counter: run.sampleCounter })];
  });
  return querySet && counts.length > 0
    ? [closed.fixed('addSampleCounts', 1, [querySet.counts], closed.table(counts))]
    : [];
}
