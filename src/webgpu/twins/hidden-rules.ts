// Under `strict` the device judges, but some things are hidden from it: which textures are multisampled,
// which buffers lack STORAGE usage, and how many storage buffers are the program's. Their rules are here.
import type { EntryPoint } from '../../wgsl/index.js';
import { SHADER_STAGE } from '../flags.js';
import { lazy } from '../facade.js';
import type { Host } from '../host.js';
import { moduleRecord } from '../resources/shader-modules.js';

type Stages = Partial<Record<EntryPoint['stage'], GPUProgrammableStage>>;

interface StageResource {
  readonly visibility: number;
  readonly group: number;
  readonly binding: number;
  readonly kind: string;
}

function resourcesOf(stages: Stages): StageResource[] {
  return (['vertex', 'fragment', 'compute'] as const).flatMap((stage) => {
    const state = stages[stage];
    const summary = state && moduleRecord(state.module)?.summarize(stage, state.entryPoint);
    return summary?.resources.map((it) => ({ ...it, visibility: SHADER_STAGE[stage] })) ?? [];
  });
}

/** An invalid object, whose creation the program hears nothing of. */
export function refusedGroupLayout({ device, errors }: Host, label?: string): GPUBindGroupLayout {
  const entry = { binding: 0, visibility: SHADER_STAGE.compute, sampler: {} };
  return errors.quietly(() => device.createBindGroupLayout({ label, entries: [entry, entry] }));
}

export function refusedPipelineLayout(host: Host, label?: string): GPUPipelineLayout {
  const bindGroupLayouts = [refusedGroupLayout(host)];
  return host.errors.quietly(() => host.device.createPipelineLayout({ label, bindGroupLayouts }));
}

export function storageVisibilities(entries: readonly GPUBindGroupLayoutEntry[]): number[] {
  return entries
    .filter(({ buffer }) => buffer?.type?.includes('storage'))
    .map((it) => it.visibility);
}

/** `visibilities` gives the stages of each storage buffer. */
export function storageFault(
  host: Host,
  visibilities: () => readonly number[],
): string | undefined {
  const limit = host.maxStorageBuffers;
  if (!host.isStrict || limit >= host.device.limits.maxStorageBuffersPerShaderStage)
    return undefined;
  const all = visibilities();
  const counts = Object.values(SHADER_STAGE).map((stage) => all.filter((it) => it & stage).length);
  const most = Math.max(...counts);
  return most > limit
    ? `A stage has ${most} storage buffers, but maxStorageBuffersPerShaderStage is ${limit}`
    : undefined;
}

/** By binding, the address space or the type that the shaders declare in the group. */
export function declaredKinds(
  stages: Stages,
  group: number,
): (binding: number) => string | undefined {
  const resources = lazy(() => resourcesOf(stages).filter((it) => it.group === group));
  return (binding) => resources().find((it) => it.binding === binding)?.kind;
}

/**
 * The layout for a native pipeline. If the pipeline breaks one of these rules, it is an invalid one
 * whose label names the fault, so that the device refuses the pipeline in its own way.
 */
export function layoutForDevice(
  host: Host,
  layout: GPUPipelineLayout | 'auto',
  stages: Stages,
  entriesOf: (group: number) => readonly GPUBindGroupLayoutEntry[] | undefined,
): GPUPipelineLayout | 'auto' {
  if (!host.isStrict) return layout;
  const isMismatched = ({ group, binding, kind }: StageResource): boolean => {
    const texture = entriesOf(group)?.find((it) => it.binding === binding)?.texture;
    return !!texture && !!texture.multisampled !== kind.includes('multisampled');
  };
  const storage = (): number[] =>
    resourcesOf(stages).flatMap((it) => (it.kind === 'storage' ? it.visibility : []));
  const fault =
    layout === 'auto'
      ? storageFault(host, storage)
      : resourcesOf(stages).some(isMismatched) &&
        'A texture is multisampled in only one of the shader and the layout';
  return fault ? refusedPipelineLayout(host, fault) : layout;
}
