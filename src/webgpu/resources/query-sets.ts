import type { QuerySet } from '../../index.js';
import { toInteger, toLabel } from '../dictionary.js';
import { recordOf } from '../errors.js';
import { standIn } from '../facade.js';
import type { Host } from '../host.js';

const occlusionSets = new WeakMap<GPUQuerySet, QuerySet>();

/** The rasterizer counts samples. Timestamps stay the device's. */
export function createQuerySet(host: Host, descriptor: GPUQuerySetDescriptor): GPUQuerySet {
  const { label, type } = descriptor;
  if (type !== 'occlusion') return host.device.createQuerySet(descriptor);
  const count = toInteger(descriptor.count);
  const queries = host.errors.guard('createQuerySet', () =>
    host.raster.createQuerySet({ label: toLabel(label), type, count }),
  );
  const destroy = (): undefined => void queries?.destroy();
  const wrapped = standIn<GPUQuerySet>(label, { type, count, destroy });
  if (queries) occlusionSets.set(wrapped, queries);
  return wrapped;
}

export function occlusionSetOf(querySet: GPUQuerySet): QuerySet {
  return recordOf(occlusionSets, querySet, 'occlusion query set');
}
