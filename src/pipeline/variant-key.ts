import type { TabledResources } from '../kernels/user-kernel.js';

const KERNEL_KINDS = ['vertex', 'geometry', 'mesh', 'ordered', 'deferred', 'skipped'] as const;

/** Tells one pipeline's kernels apart. It is a number where it can be, since each draw looks up several kernels. */
export function variantKey(
  kind: (typeof KERNEL_KINDS)[number],
  switches: readonly boolean[],
  tabled: TabledResources = [],
  version = 0,
): number | string {
  const bits = switches.reduce((word, isOn) => 2 * word + Number(isOn), version);
  const key = KERNEL_KINDS.length * bits + KERNEL_KINDS.indexOf(kind);
  return tabled.length === 0 ? key : `${key} ${tabled.join()}`;
}
