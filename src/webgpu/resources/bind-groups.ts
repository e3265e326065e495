import type { BindGroup } from '../../index.js';
import { toInteger, toLabel } from '../dictionary.js';
import { fail, recordOf } from '../errors.js';
import { lazy, nativeOf, standIn } from '../facade.js';
import { BUFFER_USAGE, TEXTURE_USAGE } from '../flags.js';
import type { Host } from '../host.js';
import { bufferFor, bufferRange } from './buffers.js';
import { groupLayoutRecord } from './layouts.js';
import type { TextureUse } from './target-texture.js';
import { viewRecord, type ViewRecord } from './texture-views.js';

/** A bound view of a texture that passes may draw into. */
export interface BoundView {
  readonly view: ViewRecord;
  readonly use: TextureUse;
}

export interface GroupRecord {
  readonly views: readonly BoundView[];
  readonly forRendering: () => BindGroup;
  readonly forCompute: () => GPUBindGroup;
}

/** Undefined in a default layout. */
type Entry = GPUBindGroupLayoutEntry | undefined;

const groups = new WeakMap<GPUBindGroup, GroupRecord>();

function bindBuffer({ buffer, offset, size }: GPUBufferBinding, entry: Entry): GPUBufferBinding {
  const isUniform = entry
    ? (entry.buffer?.type ?? 'uniform') === 'uniform'
    : buffer.usage & BUFFER_USAGE.UNIFORM;
  const [start, length] = bufferRange(buffer, offset, size);
  const native = bufferFor(buffer, isUniform ? 'UNIFORM' : 'STORAGE');
  return { buffer: native, offset: start, size: length };
}

/** Checks what the device cannot: the usage that the program gave, and the sample count. */
function bindView(view: ViewRecord, entry: Entry, bound: BoundView[]): GPUTextureView {
  const { label, sampleCount } = view.texture;
  // A default layout does not show its entries, so a view that may be written counts as written.
  const isStorage = entry ? entry.storageTexture : view.usage & TEXTURE_USAGE.STORAGE_BINDING;
  if (!isStorage && !(view.usage & TEXTURE_USAGE.TEXTURE_BINDING)) {
    fail(`The texture '${label}' must have TEXTURE_BINDING usage`);
  }
  if (entry?.texture && !!entry.texture.multisampled !== sampleCount > 1) {
    fail(`The texture '${label}' has sampleCount ${sampleCount}, which its layout entry excludes`);
  }
  const access = isStorage && entry?.storageTexture?.access !== 'read-only' ? 'modify' : 'read';
  if (view.target) bound.push({ view, use: view.target.use(view, access) });
  return view.bindable();
}

function bindResource(
  resource: GPUBindingResource,
  entry: Entry,
  bound: BoundView[],
): GPUBindingResource {
  const view = viewRecord(resource);
  if (view) return bindView(view, entry, bound);
  if ('mapAsync' in resource) return bindBuffer({ buffer: resource }, entry);
  return 'buffer' in resource ? bindBuffer(resource, entry) : nativeOf(resource);
}

function createValidGroup(
  { device, raster }: Host,
  descriptor: GPUBindGroupDescriptor,
): GPUBindGroup {
  const { layout, entries: given } = descriptor;
  const label = toLabel(descriptor.label);
  const known = groupLayoutRecord(layout);
  const views: BoundView[] = [];
  const entries = Array.from(given, ({ binding, resource }) => {
    const entry = known?.entries?.find((it) => it.binding === binding);
    return { binding: toInteger(binding), resource: bindResource(resource, entry, views) };
  });
  const unfit = (): never => fail(`The bind group '${label}' has another pipeline's layout`);
  const forRendering = lazy(() =>
    known ? raster.createBindGroup({ label, layout: known.forRendering(), entries }) : unfit(),
  );
  const isNative = !known || known.entries !== undefined;
  // One of the two is made now, so that a fault shows at this call.
  if (!isNative) forRendering();
  const group = isNative
    ? device.createBindGroup({ label, layout, entries })
    : standIn<GPUBindGroup>(label);
  groups.set(group, { views, forRendering, forCompute: isNative ? () => group : unfit });
  return group;
}

export function createBindGroup(host: Host, descriptor: GPUBindGroupDescriptor): GPUBindGroup {
  const group = host.errors.guard('createBindGroup', () => createValidGroup(host, descriptor));
  return group ?? standIn(descriptor.label);
}

export function groupRecord(group: GPUBindGroup): GroupRecord {
  return recordOf(groups, group, 'bind group');
}

/** A copy of the offsets, from either form of `setBindGroup`. */
export function dynamicOffsets(
  offsets: Iterable<number> = [],
  start?: number,
  length = 0,
): number[] {
  if (start === undefined || !(offsets instanceof Uint32Array))
    return Array.from(offsets, toInteger);
  if (start + length > offsets.length) throw new RangeError('The dynamic offsets pass their array');
  return [...offsets.subarray(start, start + length)];
}
