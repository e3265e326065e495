import type { BindGroup } from '../api/resources.js';
import type { BufferRange } from '../gpu/buffers.js';
import type { UserBindings } from '../commands/command.js';
import { objectId } from '../gpu/object-id.js';
import { SmallCache } from '../gpu/small-cache.js';
import {
  checkInteger,
  checkLabel,
  checkLength,
  checkList,
  checkMembers,
  checkMultiple,
} from '../validation/checks.js';
import {
  checkBuffer,
  checkBufferRange,
  checkTextureUsage,
  isDeviceObject,
} from '../validation/device-objects.js';
import { fail, refuse } from '../validation/error.js';
import type { LayoutEntry } from './layout-entry.js';
import { checkDistinctBindings, GroupLayout } from './layouts.js';
import { checkOwned, OwnedObject, type Owner } from './owner.js';

export type Resource = BufferRange | GPUSampler | GPUTextureView | GPUExternalTexture;

/** What one stage of a draw has bound. */
export interface StageResources extends UserBindings {
  /** In the shader's order. A buffer is a BufferRange that starts after its dynamic offset. */
  readonly resources: readonly GPUBindingResource[];
}

const CACHED_MERGES = 64;

function offsetAlignment({ limits }: GPUDevice, { buffer }: LayoutEntry): number {
  return buffer?.type === 'uniform'
    ? limits.minUniformBufferOffsetAlignment
    : limits.minStorageBufferOffsetAlignment;
}

function checkBufferResource(
  device: GPUDevice,
  path: string,
  value: unknown,
  entry: LayoutEntry,
): BufferRange {
  const isUniform = entry.buffer?.type === 'uniform';
  const binding = isDeviceObject(value, 'GPUBuffer') ? { buffer: value } : value;
  const given = checkMembers(path, binding, ['buffer', 'offset', 'size']);
  const buffer = checkBuffer(`${path}.buffer`, given.buffer, isUniform ? 'UNIFORM' : 'STORAGE');
  const alignment = offsetAlignment(device, entry);
  const range = checkBufferRange(`${path}.`, buffer, given.offset, given.size, alignment);
  const limit = isUniform ? 'maxUniformBufferBindingSize' : 'maxStorageBufferBindingSize';
  const least = entry.buffer?.minBindingSize || 1;
  if (range.size > device.limits[limit]) {
    const allowed = `at most the device's ${limit}, ${device.limits[limit]}`;
    refuse(`${path}: the bound size`, range.size, allowed);
  }
  checkInteger(`${path}: the bound size`, range.size, least, device.limits[limit]);
  if (!isUniform) checkMultiple(`${path}: the bound size`, range.size, 4);
  return range;
}

function checkResource(
  device: GPUDevice,
  path: string,
  value: unknown,
  entry: LayoutEntry,
): Resource {
  if (entry.buffer) return checkBufferResource(device, path, value, entry);
  if (entry.sampler) {
    return isDeviceObject(value, 'GPUSampler') ? value : refuse(path, value, 'a GPUSampler');
  }
  if (entry.externalTexture && isDeviceObject(value, 'GPUExternalTexture')) return value;
  if (isDeviceObject(value, 'GPUTexture')) {
    checkTextureUsage(path, value, entry.storageTexture ? 'STORAGE_BINDING' : 'TEXTURE_BINDING');
    return value.createView();
  }
  if (isDeviceObject(value, 'GPUTextureView')) return value;
  const hint = value instanceof OwnedObject ? ', which copyAttachmentToTexture can fill' : '';
  return refuse(path, value, `a GPUTextureView or a GPUTexture${hint}`);
}

/** A record on the CPU. A draw merges the groups that a stage uses into one real group. */
export class ResourceGroup extends OwnedObject implements BindGroup {
  static readonly creator = 'createBindGroup';
  readonly [Symbol.toStringTag] = 'BindGroup';
  declare readonly __brand: 'BindGroup';
  /** Greater for a later group. */
  readonly id = objectId(this);
  readonly layout: GroupLayout;
  readonly resources: ReadonlyMap<number, Resource>;
  /** The real groups made with this one, which live no longer than it does. */
  readonly merges = new SmallCache<StageResources>(CACHED_MERGES);

  constructor(owner: Owner, descriptor: unknown) {
    const members = ['label', 'layout', 'entries'] as const;
    const given = checkMembers('The bind group descriptor', descriptor, members);
    super(owner, checkLabel(given.label));
    const layout = checkOwned('layout', given.layout, GroupLayout, owner);
    const entries = checkList('entries', given.entries, (path, item) => {
      const { binding, resource } = checkMembers(path, item, ['binding', 'resource']);
      const entry = layout.entry(checkInteger(`${path}.binding`, binding));
      if (!entry) {
        const known = layout.entries.map((other) => other.binding).join(', ') || 'none';
        return refuse(`${path}.binding`, binding, `one of the layout's bindings: ${known}`);
      }
      const checked = checkResource(owner.device, `${path}.resource`, resource, entry);
      return { binding: entry.binding, resource: checked };
    });
    checkDistinctBindings(entries);
    this.layout = layout;
    this.resources = new Map(entries.map(({ binding, resource }) => [binding, resource]));
    const missing = layout.entries.find(({ binding }) => !this.resources.has(binding));
    if (missing) fail(`entries lacks binding ${missing.binding}, which the layout has`);
  }

  checkDynamicOffsets(offsets: readonly unknown[]): number[] {
    const { dynamicEntries } = this.layout;
    checkLength('dynamicOffsets', offsets, dynamicEntries.length, dynamicEntries.length);
    return dynamicEntries.map((entry, index) => {
      const { buffer, offset, size } = this.resources.get(entry.binding) as BufferRange;
      const alignment = offsetAlignment(this.owner.device, entry);
      const room = buffer.size - offset - size;
      return checkMultiple(`dynamicOffsets[${index}]`, offsets[index], alignment, room);
    });
  }
}
