import { noteSampler } from '../../gpu/sampling-facts.js';
import type { ComparisonSettings } from '../../wgsl/index.js';
import { dictionary, toFloat } from '../dictionary.js';
import type { Host } from '../host.js';

const comparisons = new WeakMap<GPUSampler, ComparisonSettings>();

const copyDescriptor = dictionary<GPUSamplerDescriptor>(
  {
    addressModeU: String,
    addressModeV: String,
    magFilter: String,
    minFilter: String,
    mipmapFilter: String,
    compare: String,
    lodMinClamp: toFloat,
    lodMaxClamp: toFloat,
    maxAnisotropy: Number,
  },
  ['label', 'addressModeW'],
);

/** A native sampler. A kernel that compares at other levels than 0 must know how it was described. */
export function createSampler({ device }: Host, descriptor?: GPUSamplerDescriptor): GPUSampler {
  const given = copyDescriptor(descriptor);
  const sampler = device.createSampler(given);
  noteSampler(sampler, given);
  if (!given.compare) return sampler;
  comparisons.set(sampler, {
    compare: given.compare,
    addressModeU: given.addressModeU ?? 'clamp-to-edge',
    addressModeV: given.addressModeV ?? 'clamp-to-edge',
    magFilter: given.magFilter ?? 'nearest',
    minFilter: given.minFilter ?? 'nearest',
    mipmapFilter: given.mipmapFilter ?? 'nearest',
    lodMinClamp: given.lodMinClamp ?? 0,
    lodMaxClamp: given.lodMaxClamp ?? 32,
  });
  return sampler;
}

/** Undefined for anything but a comparison sampler of a wrapped device. */
export function comparisonOf(resource: unknown): ComparisonSettings | undefined {
  return comparisons.get(resource as GPUSampler);
}
