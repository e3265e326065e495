// Layouts are records on the CPU. Each kernel gets a real layout of the entries that it uses.
import type { BindGroupLayout, PipelineLayout } from '../api/resources.js';
import {
  checkLabel,
  checkList,
  checkMembers,
  checkMultiple,
  orNull,
} from '../validation/checks.js';
import { fail } from '../validation/error.js';
import { checkLimitedList, checkUpToLimit } from '../validation/limits.js';
import { checkLayoutEntry, type LayoutEntry } from './layout-entry.js';
import { checkOwned, OwnedObject, type Owner } from './owner.js';

export class GroupLayout extends OwnedObject implements BindGroupLayout {
  static readonly creator = 'createBindGroupLayout or getBindGroupLayout';
  readonly [Symbol.toStringTag] = 'BindGroupLayout';
  declare readonly __brand: 'BindGroupLayout';
  /** In the order of their bindings. */
  readonly entries: readonly LayoutEntry[];
  readonly dynamicEntries: readonly LayoutEntry[];
  /** Equal for layouts with equal entries, which can stand in for each other. */
  readonly key: string;
  readonly #byBinding: ReadonlyMap<number, LayoutEntry>;

  constructor(owner: Owner, label: string, entries: readonly LayoutEntry[]) {
    super(owner, label);
    this.entries = entries.toSorted((a, b) => a.binding - b.binding);
    this.dynamicEntries = this.entries.filter(({ buffer }) => buffer?.hasDynamicOffset);
    this.#byBinding = new Map(entries.map((entry) => [entry.binding, entry]));
    this.key = JSON.stringify(this.entries);
  }

  static create(owner: Owner, descriptor: unknown): GroupLayout {
    const given = checkMembers('The bind group layout descriptor', descriptor, [
      'label',
      'entries',
    ]);
    const entries = checkList('entries', given.entries, (path, entry) =>
      checkLayoutEntry(owner.device, path, entry),
    );
    checkDistinctBindings(entries);
    return new GroupLayout(owner, checkLabel(given.label), entries);
  }

  entry(binding: number): LayoutEntry | undefined {
    return this.#byBinding.get(binding);
  }
}

export function checkDistinctBindings(entries: readonly { readonly binding: number }[]): void {
  const seen = new Set<number>();
  for (const { binding } of entries) {
    if (seen.has(binding)) fail(`entries has binding ${binding} twice`);
    seen.add(binding);
  }
}

export class GroupLayouts extends OwnedObject implements PipelineLayout {
  static readonly creator = 'createPipelineLayout';
  readonly [Symbol.toStringTag] = 'PipelineLayout';
  declare readonly __brand: 'PipelineLayout';
  readonly groups: readonly (GroupLayout | null)[];
  readonly immediateSize: number;

  constructor(owner: Owner, descriptor: unknown) {
    const members = ['label', 'bindGroupLayouts', 'immediateSize'] as const;
    const given = checkMembers('The pipeline layout descriptor', descriptor, members);
    super(owner, checkLabel(given.label));
    const checkGroup = orNull((path, group) => checkOwned(path, group, GroupLayout, owner));
    this.groups = checkLimitedList(
      'bindGroupLayouts',
      given.bindGroupLayouts,
      checkGroup,
      owner.limits,
      'maxBindGroups',
    );
    const size = checkMultiple('immediateSize', given.immediateSize ?? 0, 4);
    this.immediateSize = checkUpToLimit('immediateSize', size, 0, owner.limits, 'maxImmediateSize');
  }
}
