import type { BufferRange } from '../gpu/buffers.js';
import { SHADER_STAGE } from '../gpu/flags.js';
import { objectId } from '../gpu/object-id.js';
import type { BindingBudget } from '../kernels/user-kernel.js';
import type { ResourceGroup, StageResources } from '../resources/bind-group.js';
import type { LayoutEntry } from '../resources/layout-entry.js';
import type { GroupLayout } from '../resources/layouts.js';
import type { Owner } from '../resources/owner.js';
import { fail, show } from '../validation/error.js';
import type { ResourceUse, Stage, TranslatedStage } from '../wgsl/index.js';
import { anisotropyProbe } from './anisotropy-probe.js';

/** What `setBindGroup` was given. */
export interface BoundGroup {
  readonly group: ResourceGroup;
  readonly dynamicOffsets: readonly number[];
}

interface Slot {
  readonly use: ResourceUse;
  readonly entry: LayoutEntry;
  /** Its place among its group's dynamic offsets, or -1. */
  readonly offsetIndex: number;
  /** The kernel has no dynamic binding left for it, so its offset goes into the real group. */
  readonly bakesOffset: boolean;
}

function isUniform({ buffer }: LayoutEntry): boolean {
  return buffer?.type === 'uniform';
}

/** WebGPU lets an f32 texture take a depth entry, but devices ask for a float one. */
function asDeclared(entry: LayoutEntry, { layout }: ResourceUse): LayoutEntry {
  if (entry.texture?.sampleType !== 'depth' || layout.texture?.sampleType === 'depth') return entry;
  return { ...entry, texture: { ...entry.texture, sampleType: 'unfilterable-float' } };
}

/** Merges the resources that one stage uses, from all its groups, into the one group of its kernel. */
export class StageBindings implements BindingBudget {
  readonly userEntries: readonly GPUBindGroupLayoutEntry[];
  readonly freeStorage: number;
  readonly bindsParameters: boolean;
  readonly #owner: Owner;
  readonly #slots: readonly Slot[];
  readonly #dynamicSlots: readonly Slot[];
  readonly #probe: readonly GPUBindGroupEntry[];
  readonly #groups: readonly number[];
  readonly #layout: GPUBindGroupLayout | undefined;

  constructor(
    owner: Owner,
    stage: Stage,
    shader: TranslatedStage | undefined,
    layouts: readonly (GroupLayout | null)[],
  ) {
    const { limits } = owner.device;
    const uses = shader?.resources ?? [];
    // One is left for the kernel's parameters.
    let dynamicUniforms = limits.maxDynamicUniformBuffersPerPipelineLayout - 1;
    let dynamicStorage = limits.maxDynamicStorageBuffersPerPipelineLayout;
    this.#slots = uses.map((use) => {
      const layout = layouts[use.group] as GroupLayout;
      const entry = layout.entry(use.binding) as LayoutEntry;
      const offsetIndex = layout.dynamicEntries.indexOf(entry);
      const bakesOffset =
        offsetIndex >= 0 && (isUniform(entry) ? dynamicUniforms-- : dynamicStorage--) <= 0;
      return { use, entry, offsetIndex, bakesOffset };
    });
    this.#dynamicSlots = this.#slots.filter(({ offsetIndex }) => offsetIndex >= 0);
    this.#owner = owner;
    this.#groups = [...new Set(uses.map(({ group }) => group))];
    this.#probe = shader?.probesAnisotropy
      ? [{ binding: uses.length, resource: anisotropyProbe(owner.kernels) }]
      : [];
    const ofUser = this.#slots.map(({ use, entry, bakesOffset }, binding) => ({
      ...asDeclared(entry, use),
      ...(bakesOffset ? { buffer: { ...entry.buffer, hasDynamicOffset: false } } : {}),
      binding,
      visibility: SHADER_STAGE.compute,
    }));
    const ofProbe = this.#probe.map(({ binding }) => ({
      binding,
      visibility: SHADER_STAGE.compute,
      texture: {},
    }));
    this.userEntries = [...ofUser, ...ofProbe];
    this.#checkCounts(stage);
    this.freeStorage = owner.limits.maxStorageBuffersPerShaderStage - this.#storageCount() + 1;
    const uniforms = this.#slots.filter(({ entry }) => isUniform(entry) || entry.externalTexture);
    this.bindsParameters = uniforms.length < limits.maxUniformBuffersPerShaderStage;
    this.#layout = uses.length > 0 ? owner.kernels.layout(this.userEntries) : undefined;
  }

  /** Every group that the stage uses is there, and has the pipeline's layout. */
  bind(bound: readonly (BoundGroup | undefined)[]): StageResources | undefined {
    const layout = this.#layout;
    if (!layout) return undefined;
    const offsetOf = ({ use, offsetIndex }: Slot): number =>
      bound[use.group]?.dynamicOffsets[offsetIndex] ?? 0;
    // The newest group tends to change most often, and so to be the first to go.
    let newest: ResourceGroup | undefined;
    const key = [objectId(this)];
    for (const index of this.#groups) {
      const { group } = bound[index] as BoundGroup;
      if (!newest || group.id > newest.id) newest = group;
      key.push(group.id);
    }
    for (const slot of this.#dynamicSlots) if (slot.bakesOffset) key.push(offsetOf(slot));
    const { merges, label } = newest as ResourceGroup;
    const merged = merges.get(key, () => {
      const resources = this.#slots.map((slot) =>
        resourceOf(slot, bound, slot.bakesOffset ? offsetOf(slot) : 0),
      );
      const entries = [
        ...resources.map((resource, binding) => ({ binding, resource })),
        ...this.#probe,
      ];
      const textures = this.#slots.flatMap(({ entry: { texture } }, index) =>
        texture ? [{ view: resources[index] as GPUTextureView, layout: texture }] : [],
      );
      const group = this.#owner.device.createBindGroup({ label, layout, entries });
      return { group, textures, dynamicOffsets: [], resources };
    });
    if (this.#dynamicSlots.length === 0) return merged;
    return {
      group: merged.group,
      textures: merged.textures,
      dynamicOffsets: this.#dynamicSlots.filter((slot) => !slot.bakesOffset).map(offsetOf),
      resources: this.#slots.map((slot) => resourceOf(slot, bound, offsetOf(slot))),
    };
  }

  #storageCount(): number {
    return this.#slots.filter(({ entry }) => entry.buffer && !isUniform(entry)).length;
  }

  #checkCounts(stage: Stage): void {
    const count = (test: (entry: LayoutEntry) => unknown): number =>
      this.#slots.filter(({ entry }) => test(entry)).length;
    const { limits, device } = this.#owner;
    // WebGPU counts an external texture as four textures, a sampler and a uniform buffer.
    const external = count((entry) => entry.externalTexture);
    const counts = [
      ['storage buffers', this.#storageCount(), 'maxStorageBuffersPerShaderStage'],
      ['uniform buffers', count(isUniform) + external, 'maxUniformBuffersPerShaderStage'],
      [
        'textures',
        count((entry) => entry.texture) + 4 * external,
        'maxSampledTexturesPerShaderStage',
      ],
      ['samplers', count((entry) => entry.sampler) + external, 'maxSamplersPerShaderStage'],
      ['storage textures', count((it) => it.storageTexture), 'maxStorageTexturesPerShaderStage'],
    ] as const;
    for (const [kind, used, name] of counts) {
      const limit = name in limits ? limits[name as keyof typeof limits] : device.limits[name];
      if (used > limit) {
        fail(
          `The ${stage} shader uses ${used} ${kind}, but ${name} leaves it ${limit}. A device with a higher limit allows more`,
        );
      }
    }
  }
}

function resourceOf(
  { use }: Slot,
  bound: readonly (BoundGroup | undefined)[],
  offset: number,
): GPUBindingResource {
  const resource = bound[use.group]?.group.resources.get(use.binding) as GPUBindingResource;
  const neededBytes = use.layout.buffer?.minBindingSize;
  if (neededBytes === undefined) return resource;
  const range = resource as BufferRange;
  if (range.size < neededBytes) {
    fail(
      `Bind group ${use.group} has ${range.size} bytes at binding ${use.binding}, but the shader's ${show(use.name)} takes ${neededBytes}`,
    );
  }
  return offset === 0 ? range : { ...range, offset: range.offset + offset };
}
