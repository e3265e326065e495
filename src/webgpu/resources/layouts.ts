// An explicit layout serves both compute and rendering, so it is always native.
import type { BindGroupLayout, PipelineLayout } from '../../index.js';
import {
  dictionary,
  nullable,
  sequence,
  toInterface,
  toLabel,
  toU32,
  toU64,
} from '../dictionary.js';
import { fail, failAsInvalid } from '../errors.js';
import { lazy, standIn } from '../facade.js';
import type { Host } from '../host.js';
import {
  refusedGroupLayout,
  refusedPipelineLayout,
  storageFault,
  storageVisibilities,
} from '../twins/hidden-rules.js';

export interface GroupLayoutRecord {
  /** As the program gave them. A pipeline's default layout has none. */
  readonly entries?: readonly GPUBindGroupLayoutEntry[];
  /** False for the default layout of a render pipeline that has no twin. */
  readonly isNative: boolean;
  /** A compute pipeline's default layout has none. */
  readonly forRendering?: () => BindGroupLayout;
  /** Of a default layout, which shows no entries: what its shaders declare, where that is known. */
  readonly kindOf?: (binding: number) => string | undefined;
}

type Groups = readonly (GPUBindGroupLayout | null)[];

interface PipelineLayoutRecord {
  readonly groups: Groups;
  readonly forRendering: () => PipelineLayout;
}

const groupLayouts = new WeakMap<GPUBindGroupLayout, GroupLayoutRecord>();
const pipelineLayouts = new WeakMap<GPUPipelineLayout, PipelineLayoutRecord>();

const copyEntry = dictionary<GPUBindGroupLayoutEntry>(
  {
    binding: toU32,
    visibility: toU32,
    buffer: dictionary({ hasDynamicOffset: Boolean, minBindingSize: toU64, type: String }),
    sampler: dictionary({ type: String }),
    texture: dictionary({ multisampled: Boolean, sampleType: String, viewDimension: String }),
    storageTexture: dictionary({ access: String, format: String, viewDimension: String }),
    externalTexture: dictionary({}),
  },
  [],
  ['binding', 'visibility'],
);

const copyGroupLayout = dictionary<{ label?: string; entries: GPUBindGroupLayoutEntry[] }>(
  { label: toLabel, entries: sequence(copyEntry) },
  [],
  ['entries'],
);

const copyPipelineLayout = dictionary<{
  label?: string;
  bindGroupLayouts: Groups;
  immediateSize?: number;
}>(
  {
    label: toLabel,
    bindGroupLayouts: sequence(nullable((it) => toInterface(it, 'GPUBindGroupLayout'))),
    immediateSize: toU32,
  },
  [],
  ['bindGroupLayouts'],
);

/** An entry that WebGPU refuses stays as it is, for the device to refuse. */
function withLayerPerSample(entry: GPUBindGroupLayoutEntry): GPUBindGroupLayoutEntry {
  const { multisampled, sampleType = 'float', viewDimension = '2d' } = entry.texture ?? {};
  if (!multisampled || sampleType === 'float' || viewDimension !== '2d') return entry;
  return { ...entry, texture: { sampleType, viewDimension: '2d-array' } };
}

export function createBindGroupLayout(
  host: Host,
  given: GPUBindGroupLayoutDescriptor,
): GPUBindGroupLayout {
  const { label, entries } = copyGroupLayout(given);
  const descriptor = { label, entries: entries.map(withLayerPerSample) };
  const fault = storageFault(host, () => storageVisibilities(entries));
  if (fault) host.errors.report(`createBindGroupLayout: ${fault}`);
  const layout = fault
    ? refusedGroupLayout(host, label)
    : host.device.createBindGroupLayout(descriptor);
  const forRendering = lazy(() => host.raster.createBindGroupLayout(descriptor));
  groupLayouts.set(layout, { entries, isNative: true, forRendering });
  return layout;
}

/** Undefined for a layout that only the plain device knows. */
export function groupLayoutRecord(layout: GPUBindGroupLayout): GroupLayoutRecord | undefined {
  return groupLayouts.get(layout);
}

export function createPipelineLayout(
  host: Host,
  given: GPUPipelineLayoutDescriptor,
): GPUPipelineLayout {
  const { device, raster, errors } = host;
  const { label, bindGroupLayouts: groups, immediateSize = 0 } = copyPipelineLayout(given);
  const records = groups.map((group) => group && groupLayouts.get(group));
  // The device refuses a default layout of its own, but cannot take one that only the kernels have.
  const fault = records.some((it) => it && !it.isNative)
    ? "A pipeline's default bind group layout cannot be reused"
    : storageFault(host, () => storageVisibilities(records.flatMap((it) => it?.entries ?? [])));
  if (fault) {
    errors.report(`createPipelineLayout: ${fault}`);
    return refusedPipelineLayout(host, label);
  }
  const layout = device.createPipelineLayout({
    label,
    bindGroupLayouts: groups,
    ...(host.hasImmediates || host.isStrict ? { immediateSize } : {}),
  });
  const forRendering = (): PipelineLayout => {
    const bindGroupLayouts = groups.map(
      (group, at) =>
        group && (records[at]?.forRendering?.() ?? failAsInvalid(group, 'bind group layout')),
    );
    return raster.createPipelineLayout({ label, bindGroupLayouts, immediateSize });
  };
  pipelineLayouts.set(layout, { groups, forRendering: lazy(forRendering) });
  return layout;
}

/** Undefined for a default layout, or one of the plain device. */
export function explicitEntries(
  layout: GPUPipelineLayout | 'auto',
  index: number,
): readonly GPUBindGroupLayoutEntry[] | undefined {
  const groups = layout === 'auto' ? undefined : pipelineLayouts.get(layout)?.groups;
  const group = groups?.[index];
  return groups && (group ? groupLayouts.get(group)?.entries : []);
}

/**
 * The result of a pipeline's `getBindGroupLayout`. `twin` is the native pipeline's result. A group of
 * an explicit layout serves any pipeline, as the original does.
 */
export function groupLayoutOfPipeline(
  host: Host,
  entries: readonly GPUBindGroupLayoutEntry[] | undefined,
  twin: GPUBindGroupLayout | undefined,
  ofDefault: Pick<GroupLayoutRecord, 'forRendering' | 'kindOf'>,
): GPUBindGroupLayout {
  if (entries && !twin) return createBindGroupLayout(host, { entries: [...entries] });
  const layout = twin ?? standIn<GPUBindGroupLayout>('GPUBindGroupLayout', '');
  const forRendering = lazy(() =>
    host.raster.createBindGroupLayout({ entries: entries?.map(withLayerPerSample) ?? [] }),
  );
  groupLayouts.set(layout, {
    isNative: !!twin,
    ...(entries ? { entries, forRendering } : ofDefault),
  });
  return layout;
}

export function toPipelineLayout(layout: GPUPipelineLayout | 'auto'): GPUPipelineLayout | 'auto' {
  return String(layout) === 'auto' ? 'auto' : toInterface(layout, 'GPUPipelineLayout');
}

export function layoutForRendering(layout: GPUPipelineLayout | 'auto'): PipelineLayout | 'auto' {
  if (layout === 'auto') return layout;
  return (pipelineLayouts.get(layout) ?? failAsInvalid(layout, 'pipeline layout')).forRendering();
}

/** As `layoutForRendering`, with one more entry in one group. */
export function layoutWithEntry(
  { raster }: Host,
  layout: GPUPipelineLayout | 'auto',
  group: number,
  entry: GPUBindGroupLayoutEntry,
): PipelineLayout | 'auto' {
  if (layout === 'auto') return layout;
  const bindGroupLayouts = pipelineLayouts.get(layout)?.groups.map((_, index) => {
    const entries = explicitEntries(layout, index)?.map(withLayerPerSample) ?? [];
    return raster.createBindGroupLayout({
      entries: index === group ? [...entries, entry] : entries,
    });
  });
  const immediateSize = raster.limits.maxImmediateSize;
  return raster.createPipelineLayout({ bindGroupLayouts: bindGroupLayouts ?? [], immediateSize });
}

export const invalidLayout = (): never => fail('layout is invalid');
