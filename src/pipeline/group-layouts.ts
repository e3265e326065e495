// Fits a pipeline's shaders to its bind group layouts, or derives those from the shaders.
import { SHADER_STAGE } from '../gpu/flags.js';
import { range } from '../math.js';
import { checkLayoutEntry, declarationKind, type LayoutEntry } from '../resources/layout-entry.js';
import { GroupLayout, type GroupLayouts } from '../resources/layouts.js';
import type { Owner } from '../resources/owner.js';
import type { PipelineState } from '../state/pipeline-state.js';
import { fail, show } from '../validation/error.js';
import { IMMEDIATE_BINDINGS, type ResourceUse, type Stage } from '../wgsl/index.js';

interface Use extends ResourceUse {
  readonly stage: Stage;
  /** What the declaration asks for. */
  readonly needed: LayoutEntry;
}

function describe({ stage, name, group, binding }: Use): string {
  return `The ${stage} shader's ${show(name)}, at @group(${group}) @binding(${binding}),`;
}

function usesOf({ device }: Owner, pipeline: PipelineState): Use[] {
  return (['vertex', 'fragment'] as const).flatMap((stage) =>
    (pipeline[stage]?.shader.resources ?? []).map((use) => {
      const entry = { ...use.layout, binding: use.binding, visibility: SHADER_STAGE[stage] };
      return { ...use, stage, needed: checkLayoutEntry(device, use.name, entry) };
    }),
  );
}

/** Both stages use one binding: the entry must satisfy each. */
function mergeEntries(first: LayoutEntry, use: Use): LayoutEntry {
  const second = use.needed;
  const [kind, other] = [declarationKind(second), declarationKind(first)];
  if (kind !== other)
    fail(`${describe(use)} is a ${kind}, but the vertex shader has a ${other} there`);
  const isStricter =
    second.texture?.sampleType === 'float' ||
    second.sampler?.type === 'non-filtering' ||
    (second.buffer?.minBindingSize ?? 0) > (first.buffer?.minBindingSize ?? 0);
  return { ...(isStricter ? second : first), visibility: first.visibility | second.visibility };
}

function defaultLayouts(owner: Owner, uses: readonly Use[]): GroupLayout[] {
  const groupCount = Math.max(-1, ...uses.map(({ group }) => group)) + 1;
  return range(groupCount).map((index) => {
    const entries = new Map<number, LayoutEntry>();
    for (const use of uses.filter(({ group }) => group === index)) {
      const known = entries.get(use.binding);
      entries.set(use.binding, known ? mergeEntries(known, use) : use.needed);
    }
    return new GroupLayout(owner, '', [...entries.values()]);
  });
}

function checkUse(use: Use, entry: LayoutEntry | undefined): void {
  if (!entry) fail(`${describe(use)} has no entry in the pipeline's layout`);
  if (!(entry.visibility & SHADER_STAGE[use.stage])) {
    fail(`${describe(use)} has a layout entry whose visibility lacks that stage`);
  }
  const [needed, given] = [declarationKind(use.needed), declarationKind(entry)];
  const alsoFitting = given.replace('read-write', 'write-only').replace('depth', 'float');
  if (needed !== given && needed !== alsoFitting) {
    fail(`${describe(use)} is a ${needed}, but its layout entry is a ${given}`);
  }
  const neededBytes = use.needed.buffer?.minBindingSize ?? 0;
  const givenBytes = entry.buffer?.minBindingSize ?? 0;
  if (givenBytes > 0 && givenBytes < neededBytes) {
    fail(`${describe(use)} takes ${neededBytes} bytes, but its minBindingSize is ${givenBytes}`);
  }
}

function checkFiltering(pipeline: PipelineState, stage: Stage, { groups }: GroupLayouts): void {
  const pair = pipeline[stage]?.shader.findSamplerPair(({ group, binding, layout }) => {
    // WebGPU forbids filtering a depth type too, but some devices do it, so they decide.
    if (layout.texture?.sampleType === 'depth') return false;
    const { texture, sampler } = groups[group]?.entry(binding) ?? {};
    return texture ? texture.sampleType !== 'float' : sampler?.type === 'filtering';
  });
  if (!pair) return;
  const [texture, sampler] = [show(pair.texture.name), show(pair.sampler.name)];
  fail(
    `The ${stage} shader samples ${texture} with ${sampler}, whose layout entry is 'filtering'. That needs a texture entry with the sampleType 'float'`,
  );
}

function userLayouts(
  owner: Owner,
  pipeline: PipelineState,
  uses: readonly Use[],
  layout: GroupLayouts | 'auto',
): readonly (GroupLayout | null)[] {
  const { maxBindGroups } = owner.limits;
  const beyond = uses.find(({ group }) => group >= maxBindGroups);
  if (beyond) fail(`${describe(beyond)} is beyond limits.maxBindGroups, which is ${maxBindGroups}`);
  if (layout === 'auto') return defaultLayouts(owner, uses);
  for (const use of uses) checkUse(use, layout.groups[use.group]?.entry(use.binding));
  for (const stage of ['vertex', 'fragment'] as const) checkFiltering(pipeline, stage, layout);
  return layout.groups;
}

function immediateLayout(owner: Owner): GroupLayout {
  const visibility = SHADER_STAGE.vertex | SHADER_STAGE.fragment;
  const entries = [
    [IMMEDIATE_BINDINGS.uniform, 'uniform'],
    [IMMEDIATE_BINDINGS.storage, 'read-only-storage'],
  ].map(([binding, type]) => ({ binding, visibility, buffer: { type, hasDynamicOffset: true } }));
  return GroupLayout.create(owner, { entries });
}

/** If a shader has immediate data, its group is at the index `limits.maxBindGroups`. */
export function groupLayoutsOf(
  owner: Owner,
  pipeline: PipelineState,
  layout: GroupLayouts | 'auto',
): readonly (GroupLayout | null)[] {
  const uses = usesOf(owner, pipeline);
  const bound = uses.filter((use) => !use.immediateSpace);
  const groups = userLayouts(owner, pipeline, bound, layout);
  if (bound.length === uses.length) return groups;
  for (const { stage, name, needed, immediateSpace } of uses) {
    const bytes = needed.buffer?.minBindingSize ?? 0;
    if (immediateSpace && layout !== 'auto' && bytes > layout.immediateSize) {
      const given = `the layout's immediateSize is ${layout.immediateSize}`;
      fail(`The ${stage} shader's ${show(name)} takes ${bytes} bytes, but ${given}`);
    }
  }
  const padded = range(owner.limits.maxBindGroups).map((index) => groups[index] ?? null);
  return [...padded, immediateLayout(owner)];
}
