import type { BindGroup, BindGroupLayout } from '../../index.js';
import type { ComparisonSettings } from '../../wgsl/index.js';
import { dictionary, sequence, toInterface, toLabel, toList, toU32, toU64 } from '../dictionary.js';
import { fail, failAsPlain } from '../errors.js';
import { isNative, lazy, nativeOf, standIn } from '../facade.js';
import { BUFFER_USAGE, TEXTURE_USAGE } from '../flags.js';
import type { Host } from '../host.js';
import { bufferFor, bufferRecord, rangeSize } from './buffers.js';
import { groupLayoutRecord, type GroupLayoutRecord } from './layouts.js';
import { comparisonOf } from './samplers.js';
import { viewRecord, type Region, type ViewRecord } from './texture-views.js';

/** A bound part of a texture that passes may draw into. */
export interface BoundRegion {
  readonly region: Region;
  readonly access: 'read' | 'modify';
}

/** What a pass must know of a group's resources. */
interface Contents {
  readonly regions: BoundRegion[];
  /** The comparison samplers, by binding. */
  comparisons?: Map<number, ComparisonSettings>;
  /** A comparison that uses it may need another level than 0, or another filter than `magFilter`. */
  comparesByLevel: boolean;
  hasFloatDepth: boolean;
}

export interface GroupRecord extends Readonly<Contents> {
  /** Undefined if the layout is the default one of a render pipeline that has no twin. */
  readonly twin: GPUBindGroup | undefined;
  /** Undefined if the layout is the default one of a compute pipeline. */
  readonly forRendering: (() => BindGroup) | undefined;
  readonly layoutForRendering: (() => BindGroupLayout) | undefined;
  /** With native resources. */
  readonly entries: readonly GPUBindGroupEntry[];
}

const groups = new WeakMap<GPUBindGroup, GroupRecord>();

const copyBufferBinding = dictionary<GPUBufferBinding>(
  { buffer: (it) => toInterface(it, 'GPUBuffer'), offset: toU64, size: toU64 },
  [],
  ['buffer'],
);

function toResource(resource: GPUBindingResource): GPUBindingResource {
  if (viewRecord(resource)) return resource;
  if ('mapAsync' in resource) return { buffer: resource };
  if ('buffer' in resource) return copyBufferBinding(resource);
  return toInterface(resource, 'GPUSampler', 'GPUTextureView', 'GPUTexture', 'GPUExternalTexture');
}

const copyDescriptor = dictionary<GPUBindGroupDescriptor & { entries: GPUBindGroupEntry[] }>(
  {
    label: toLabel,
    layout: (it) => toInterface(it, 'GPUBindGroupLayout'),
    entries: sequence(
      dictionary({ binding: toU32, resource: toResource }, [], ['binding', 'resource']),
    ),
  },
  [],
  ['layout', 'entries'],
);

/** The device sees neither padding nor whether the program gave STORAGE usage. */
function bindBuffer(
  { buffer, offset = 0, size }: GPUBufferBinding,
  kind: string | undefined,
): GPUBufferBinding {
  const record = bufferRecord(buffer);
  const isStorage = kind ? kind.includes('storage') : !(record.usage & BUFFER_USAGE.UNIFORM);
  const native = isStorage ? bufferFor(record, 'STORAGE') : record.native;
  return { buffer: native, offset, size: rangeSize(record, offset, size) };
}

/** Checks what the device cannot: the usage that the program gave, and the sample count. */
function bindView(
  view: ViewRecord,
  entry: GPUBindGroupLayoutEntry | undefined,
  isMultisampled: boolean | undefined,
  contents: Contents,
): GPUTextureView {
  const { texture, sampleCount, region } = view;
  // A default layout does not show its entries, so a view that may be written counts as written.
  const isStorage = entry ? entry.storageTexture : view.usage & TEXTURE_USAGE.STORAGE_BINDING;
  if (!isStorage && !(view.usage & TEXTURE_USAGE.TEXTURE_BINDING)) {
    fail(`The texture '${texture.label}' must have TEXTURE_BINDING usage`);
  }
  if (isMultisampled !== undefined && isMultisampled !== sampleCount > 1) {
    fail(
      `The texture '${texture.label}' has sampleCount ${sampleCount}, which its layout entry excludes`,
    );
  }
  const access = isStorage && entry?.storageTexture?.access !== 'read-only' ? 'modify' : 'read';
  if (region) contents.regions.push({ region, access });
  contents.comparesByLevel ||= view.mipLevelCount > 1 && view.format.startsWith('depth');
  contents.hasFloatDepth ||= view.format.startsWith('depth32float');
  return view.bindable();
}

function bindResource(
  host: Host,
  { binding, resource }: GPUBindGroupEntry,
  layout: GroupLayoutRecord | undefined,
  contents: Contents,
): GPUBindingResource {
  const entry = layout?.entries?.find((it) => it.binding === binding);
  const view = viewRecord(resource);
  const declared = host.isStrict ? layout?.kindOf?.(binding) : undefined;
  if (view) {
    const isMultisampled = entry?.texture
      ? !!entry.texture.multisampled
      : declared?.includes('multisampled');
    return bindView(view, entry, isMultisampled, contents);
  }
  if ('buffer' in resource)
    return bindBuffer(resource, entry ? (entry.buffer?.type ?? 'uniform') : declared);
  const comparison = comparisonOf(resource);
  if (comparison) {
    (contents.comparisons ??= new Map()).set(binding, comparison);
    contents.comparesByLevel ||= comparison.minFilter !== comparison.magFilter;
  }
  return nativeOf(resource);
}

function noContents(): Contents {
  return { regions: [], comparesByLevel: false, hasFloatDepth: false };
}

function createValidGroup(host: Host, given: ReturnType<typeof copyDescriptor>): GPUBindGroup {
  const { label, layout } = given;
  const known = groupLayoutRecord(layout);
  const contents = noContents();
  const entries = given.entries.map((entry) => ({
    binding: entry.binding,
    resource: bindResource(host, entry, known, contents),
  }));
  const ofKernels = known?.forRendering;
  const forRendering =
    ofKernels && lazy(() => host.raster.createBindGroup({ label, layout: ofKernels(), entries }));
  // One of the two is made now, so that a fault shows at this call.
  const twin =
    known?.isNative === false ? undefined : host.device.createBindGroup({ label, layout, entries });
  if (!twin) forRendering?.();
  const group = twin ?? standIn<GPUBindGroup>('GPUBindGroup', label);
  groups.set(group, { ...contents, twin, forRendering, layoutForRendering: ofKernels, entries });
  return group;
}

export function createBindGroup(host: Host, descriptor: GPUBindGroupDescriptor): GPUBindGroup {
  const given = copyDescriptor(descriptor);
  const group = host.errors.guard('createBindGroup', () => createValidGroup(host, given));
  return group ?? standIn('GPUBindGroup', given.label);
}

function plainGroup(twin: GPUBindGroup): GroupRecord {
  const forRendering = (): never => failAsPlain(`The bind group '${twin.label}'`);
  return { ...noContents(), twin, forRendering, layoutForRendering: undefined, entries: [] };
}

/** Undefined if the group is invalid. */
export function groupRecord(group: GPUBindGroup): GroupRecord | undefined {
  const known = groups.get(group);
  if (known) return known;
  return isNative(toInterface(group, 'GPUBindGroup')) ? plainGroup(group) : undefined;
}

const NO_OFFSETS: readonly number[] = [];

/** A copy of the offsets, from either form of `setBindGroup`. */
export function dynamicOffsets(
  offsets?: Iterable<number>,
  start?: number,
  length?: number,
): readonly number[] {
  if (offsets === undefined) return NO_OFFSETS;
  if (start === undefined) return toList(offsets, toU32);
  if (!ArrayBuffer.isView(offsets)) throw new TypeError('A start and a length need a Uint32Array');
  const [array, first, count] = [offsets as Uint32Array, toU64(start), toU32(length)];
  if (first + count > array.length) throw new RangeError('The dynamic offsets pass their array');
  return [...array.subarray(first, first + count)];
}
