// Group 0 of the kernels: the parameter buffer, and then the storage buffers.
import { BINDING_ALIGNMENT } from '../gpu/buffers.js';
import { objectId } from '../gpu/object-id.js';
import { SmallCache } from '../gpu/small-cache.js';
import type { Range } from './command.js';
import type { ListBuffers } from './list-buffers.js';

const CACHED_GROUPS = 64;

/** A group lives no longer than the buffer of it that is likely to go first. */
const groups = new WeakMap<GPUBuffer, SmallCache<GPUBindGroup>>();

/** `parameters` is null for a kernel that does not bind them. */
export function ownGroup(
  device: GPUDevice,
  buffers: ListBuffers,
  layout: GPUBindGroupLayout,
  parameters: GPUBuffer | null,
  storage: readonly Range[],
): GPUBindGroup {
  const ranges = storage.map((range) => buffers.resolve(range));
  const key = [objectId(layout), parameters ? objectId(parameters) : -1];
  let holder = ranges[0]?.buffer as GPUBuffer;
  let newest = -1;
  ranges.forEach(({ buffer, offset, size }, index) => {
    const id = objectId(buffer);
    key.push(id, offset, size);
    // The scratch outlasts any other buffer, whenever it was made.
    if (id < newest || buffer !== storage[index]?.buffer) return;
    holder = buffer;
    newest = id;
  });
  if (parameters === buffers.data) holder = parameters;
  let cache = groups.get(holder);
  if (!cache) groups.set(holder, (cache = new SmallCache(CACHED_GROUPS)));
  return cache.get(key, () => {
    const entries: GPUBindGroupEntry[] = ranges.map((resource, at) => ({
      binding: at + 1,
      resource,
    }));
    if (parameters)
      entries.push({ binding: 0, resource: { buffer: parameters, size: BINDING_ALIGNMENT } });
    return device.createBindGroup({ layout, entries });
  });
}
