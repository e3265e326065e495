import type { Dispatch } from '../../commands/command.js';
import type { BufferRange } from '../../gpu/buffers.js';
import { statisticOffset } from '../../templates/kernel-code.js';
import { encodeRecord, type Words } from '../../templates/records.js';
import { firstOf, type ClosedBatch } from './closed-batch.js';

/** A dispatch for each buffer of results that the batch adds to. */
export function addCounts(closed: ClosedBatch): Dispatch[] {
  const { querySet } = closed.context.framebuffer;
  const tables = new Map<BufferRange, Words[]>();
  for (const run of closed.batch.runsOf('fine')) {
    const { query, tallies } = firstOf(run).call.draw;
    const occlusion = querySet && query !== null ? [querySet.tally(query)] : [];
    for (const { results, firstResult, statistics } of [...occlusion, ...tallies]) {
      const offsets = statistics.reduceRight((word, it) => 16 * word + statisticOffset(it) + 1, 0);
      const count = encodeRecord('QueryCount', {
        firstResult,
        counter: run.sampleCounter,
        offsets,
      });
      tables.set(results, [...(tables.get(results) ?? []), count]);
    }
  }
  return [...tables].map(([results, counts]) =>
    closed.fixed('addCounts', 1, [results], closed.table(counts)),
  );
}
