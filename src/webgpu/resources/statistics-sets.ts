// Query sets of pipeline statistics. No device has them, so they have no twin.
import type { PipelineStatisticName, QuerySet } from '../../index.js';
import { dictionary, sequence, toInterface, toLabel, toU32 } from '../dictionary.js';
import { standIn } from '../facade.js';
import type { Host } from '../host.js';

export interface StatisticsRecord {
  readonly label: string;
  readonly querySet: QuerySet<typeof TYPE>;
  isDestroyed: boolean;
}

interface Descriptor {
  label?: string;
  count: number;
  pipelineStatistics?: PipelineStatisticName[];
}

const TYPE = 'pipeline-statistics';
const METHODS = ['destroy'];

const records = new WeakMap<GPUQuerySet, StatisticsRecord>();

const copyDescriptor = dictionary<Descriptor>(
  { label: toLabel, count: toU32, pipelineStatistics: sequence(String) },
  [],
  ['count'],
);

export function createStatisticsSet(host: Host, descriptor: object): GPUQuerySet {
  const given = copyDescriptor(descriptor);
  const querySet = host.errors.guard('createQuerySet', () =>
    host.raster.createQuerySet({ ...given, type: TYPE }),
  );
  const record = querySet && { label: querySet.label, querySet, isDestroyed: false };
  // An encoder may still use a destroyed set, so its few bytes are left to the garbage collector.
  const destroy = (): void => void (record && (record.isDestroyed = true));
  const members = { type: TYPE, count: given.count, destroy };
  const wrapped = standIn<GPUQuerySet>('GPUQuerySet', given.label, members, METHODS);
  if (record) records.set(wrapped, record);
  return wrapped;
}

/** Undefined for a set that is invalid, or of another type. */
export function statisticsRecord(querySet: GPUQuerySet): StatisticsRecord | undefined {
  return records.get(querySet) ?? void toInterface(querySet, 'GPUQuerySet');
}
