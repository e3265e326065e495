// A kernel's comparison sample reads level 0, by `magFilter`. Where the bound sampler or texture could
// tell, a draw takes a variant of its pipeline that has the samplers' descriptors in its code.
import type { BindGroup, RenderPipeline } from '../../index.js';
import { compareByLevel, parseModule, summarizeEntry, type Comparisons } from '../../wgsl/index.js';
import type { WrappedPipelineDescriptor } from '../api.js';
import { lazy } from '../facade.js';
import { SHADER_STAGE } from '../flags.js';
import type { Host } from '../host.js';
import type { GroupRecord } from './bind-groups.js';
import { layoutWithEntry } from './layouts.js';
import { descriptorForKernels } from './pipeline-descriptor.js';
import { moduleRecord } from './shader-modules.js';

type Groups = readonly (GroupRecord | undefined)[];

export type PipelineForGroups = (groups: Groups) => {
  readonly pipeline: RenderPipeline;
  /** One of the groups, with one more sampler, which reads a cube's texels. */
  readonly replaced?: { readonly index: number; readonly group: BindGroup };
};

/** Beyond any device's `maxBindingsPerBindGroup`, which the rasterizer does not have. */
const NEAREST_BINDING = 2 ** 31 - 1;

function createVariant(
  host: Host,
  given: WrappedPipelineDescriptor,
  code: string,
  comparisons: Comparisons,
  plain: () => RenderPipeline,
): PipelineForGroups {
  const { device, raster } = host;
  const { group: index, binding } = comparisons.nearest;
  const descriptor = descriptorForKernels(host, given);
  const rewritten = compareByLevel(parseModule(code), comparisons);
  const module = raster.createShaderModule({
    label: given.fragment?.module.label,
    code: rewritten,
  });
  const fragment = descriptor.fragment && { ...descriptor.fragment, module };
  const { resources } = summarizeEntry(parseModule(rewritten), 'fragment', fragment?.entryPoint);
  const samplers = resources.filter(({ kind }) => /^(sampler|texture_external)/.test(kind));
  // With no sampler to spare, level 0 is better than a refusal.
  if (samplers.length > device.limits.maxSamplersPerShaderStage)
    return () => ({ pipeline: plain() });
  const readsCube = resources.some((it) => it.binding === binding);
  if (!readsCube) {
    const variant = { pipeline: raster.createRenderPipeline({ ...descriptor, fragment }) };
    return () => variant;
  }
  const entry = {
    binding,
    visibility: SHADER_STAGE.fragment,
    sampler: { type: 'non-filtering' },
  } as const;
  const pipeline = raster.createRenderPipeline({
    ...descriptor,
    layout: layoutWithEntry(host, given.layout, index, entry),
    fragment,
  });
  const nearest = { binding, resource: device.createSampler() };
  const extended = new WeakMap<GroupRecord, BindGroup>();
  return (groups) => {
    const own = groups[index] as GroupRecord;
    const group =
      extended.get(own) ??
      raster.createBindGroup({
        layout: pipeline.getBindGroupLayout(index),
        entries: [...own.entries, nearest],
      });
    extended.set(own, group);
    return { pipeline, replaced: { index, group } };
  };
}

/** Undefined if the fragment shader has no such sample. */
export function comparingVariants(
  host: Host,
  descriptor: WrappedPipelineDescriptor,
  plain: () => RenderPipeline,
): PipelineForGroups | undefined {
  const { fragment } = descriptor;
  const module = fragment?.module && moduleRecord(fragment.module);
  if (!module || !/\btextureSampleCompare\b/.test(module.code)) return undefined;
  const resources = lazy(() => module.summarize('fragment', fragment.entryPoint)?.resources ?? []);
  const variants = new Map<string, PipelineForGroups>();

  return (groups) => {
    if (!groups.some((group) => group?.comparesByLevel)) return { pipeline: plain() };
    const samplers = resources().flatMap(({ declaration, group, binding }) => {
      const settings = groups[group]?.comparisons?.get(binding);
      return settings ? [[declaration.name.name, settings, group] as const] : [];
    });
    if (!samplers[0]) return { pipeline: plain() };
    const clampsReference = !resources().some(({ group }) => groups[group]?.hasFloatDepth);
    const key = JSON.stringify([samplers, clampsReference]);
    const variant =
      variants.get(key) ??
      createVariant(
        host,
        descriptor,
        module.code,
        {
          samplers: new Map(samplers.map(([name, settings]) => [name, settings])),
          clampsReference,
          nearest: { group: samplers[0][2], binding: NEAREST_BINDING },
        },
        plain,
      );
    variants.set(key, variant);
    return variant(groups);
  };
}
