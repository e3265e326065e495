import type { QuerySet } from '../../index.js';
import { dictionary, toInterface, toLabel, toU32 } from '../dictionary.js';
import { facade, lazy } from '../facade.js';
import type { Host } from '../host.js';
import { createStatisticsSet } from './statistics-sets.js';

export interface OcclusionRecord {
  readonly label: string;
  readonly twin: GPUQuerySet;
  readonly forRendering: () => QuerySet;
  /** The queries that the kernels wrote last, as of the work submitted so far. */
  readonly ofKernels: Set<number>;
  isDestroyed: boolean;
}

const occlusionSets = new WeakMap<GPUQuerySet, OcclusionRecord>();

const copyDescriptor = dictionary<GPUQuerySetDescriptor>(
  { label: toLabel, type: String, count: toU32 },
  [],
  ['type', 'count'],
);

/** The rasterizer counts samples in a set of its own. Timestamps stay the device's. */
export function createQuerySet(host: Host, descriptor: object): GPUQuerySet {
  const { label, type, count } = copyDescriptor(descriptor);
  if ((type as string) === 'pipeline-statistics' && !host.isStrict)
    return createStatisticsSet(host, descriptor);
  const twin = host.device.createQuerySet({ label, type, count });
  if (type !== 'occlusion') return twin;
  const record = {
    label: twin.label,
    twin,
    // An encoder may still use a destroyed set, so its few bytes are left to the garbage collector.
    forRendering: lazy(() => host.raster.createQuerySet({ label, type, count })),
    ofKernels: new Set<number>(),
    isDestroyed: false,
  };
  const wrapped = facade(twin, {
    destroy() {
      record.isDestroyed = true;
      twin.destroy();
    },
  });
  occlusionSets.set(wrapped, record);
  return wrapped;
}

/** Undefined for timestamps, and for a set of the plain device. */
export function occlusionRecord(querySet: GPUQuerySet): OcclusionRecord | undefined {
  return occlusionSets.get(toInterface(querySet, 'GPUQuerySet'));
}
