// An explicit layout serves both compute and rendering, so it is native and has a twin.
import type { BindGroupLayout, PipelineLayout } from '../../index.js';
import { dictionary, toInteger, toLabel } from '../dictionary.js';
import { fail, recordOf } from '../errors.js';
import { lazy, standIn } from '../facade.js';
import type { Host } from '../host.js';

export interface GroupLayoutRecord {
  /** As the program gave them. A render pipeline's default layout has none, and is not native. */
  readonly entries?: readonly GPUBindGroupLayoutEntry[];
  readonly forRendering: () => BindGroupLayout;
}

interface PipelineLayoutRecord {
  readonly groups: readonly (GPUBindGroupLayout | null | undefined)[];
  readonly forRendering: () => PipelineLayout;
}

const groupLayouts = new WeakMap<GPUBindGroupLayout, GroupLayoutRecord>();
const pipelineLayouts = new WeakMap<GPUPipelineLayout, PipelineLayoutRecord>();

const copyEntry = dictionary<GPUBindGroupLayoutEntry>({
  binding: toInteger,
  visibility: toInteger,
  buffer: dictionary({ hasDynamicOffset: Boolean, minBindingSize: toInteger }, ['type']),
  sampler: dictionary({}, ['type']),
  texture: dictionary({ multisampled: Boolean }, ['sampleType', 'viewDimension']),
  storageTexture: dictionary({}, ['access', 'format', 'viewDimension']),
  externalTexture: dictionary({}),
});

/** An entry that WebGPU refuses stays as it is, for the device to refuse. */
function withLayerPerSample(entry: GPUBindGroupLayoutEntry): GPUBindGroupLayoutEntry {
  const { multisampled, sampleType = 'float', viewDimension = '2d' } = entry.texture ?? {};
  if (!multisampled || sampleType === 'float' || viewDimension !== '2d') return entry;
  return { ...entry, texture: { sampleType, viewDimension: '2d-array' } };
}

export function createBindGroupLayout(
  { device, raster }: Host,
  { label, entries: given }: GPUBindGroupLayoutDescriptor,
): GPUBindGroupLayout {
  const entries = Array.from(given, copyEntry);
  const descriptor = { label: toLabel(label), entries: entries.map(withLayerPerSample) };
  const layout = device.createBindGroupLayout(descriptor);
  const forRendering = lazy(() => raster.createBindGroupLayout(descriptor));
  groupLayouts.set(layout, { entries, forRendering });
  return layout;
}

/** Undefined stands for the layout of an invalid pipeline. */
export function wrapDefaultLayout(layout: BindGroupLayout | undefined): GPUBindGroupLayout {
  const wrapped = standIn<GPUBindGroupLayout>('');
  groupLayouts.set(wrapped, { forRendering: () => layout ?? fail('layout is invalid') });
  return wrapped;
}

/** Undefined for a layout that only the device knows, such as a compute pipeline's default one. */
export function groupLayoutRecord(layout: GPUBindGroupLayout): GroupLayoutRecord | undefined {
  return groupLayouts.get(layout);
}

export function createPipelineLayout(
  { device, raster, errors }: Host,
  { label, bindGroupLayouts, immediateSize }: GPUPipelineLayoutDescriptor,
): GPUPipelineLayout {
  const groups = [...bindGroupLayouts];
  const isDefault = (group: GPUBindGroupLayout | null | undefined): boolean =>
    !!group && groupLayouts.has(group) && !groupLayouts.get(group)?.entries;
  if (groups.some(isDefault)) {
    errors.report("createPipelineLayout: A pipeline's default bind group layout cannot be reused");
    return device.createPipelineLayout({ label, bindGroupLayouts: [] });
  }
  const layout = device.createPipelineLayout({ label, bindGroupLayouts: groups, immediateSize });
  const forRendering = (): PipelineLayout => {
    if (immediateSize) fail('Immediate data is not supported in render pipelines');
    const twins = groups.map(
      (group) => group && recordOf(groupLayouts, group, 'bind group layout').forRendering(),
    );
    return raster.createPipelineLayout({ label: layout.label, bindGroupLayouts: twins });
  };
  pipelineLayouts.set(layout, { groups, forRendering: lazy(forRendering) });
  return layout;
}

/**
 * A copy of one group of an explicit layout, which serves any pipeline as the original does.
 * Undefined for a default layout, one of the plain device, or an index beyond the limit.
 */
export function explicitGroupLayout(
  host: Host,
  layout: GPUPipelineLayout | 'auto',
  index: number,
): GPUBindGroupLayout | undefined {
  const groups = layout === 'auto' ? undefined : pipelineLayouts.get(layout)?.groups;
  const at = toInteger(index);
  if (!groups || at < 0 || at >= host.device.limits.maxBindGroups) return undefined;
  const group = groups[at];
  const entries = group ? groupLayouts.get(group)?.entries : [];
  return entries && createBindGroupLayout(host, { entries: [...entries] });
}

export function layoutForRendering(layout: GPUPipelineLayout | 'auto'): PipelineLayout | 'auto' {
  return layout === 'auto'
    ? layout
    : recordOf(pipelineLayouts, layout, 'pipeline layout').forRendering();
}
