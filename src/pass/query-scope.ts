import type { CountingQuerySet } from '../resources/query-set.js';
import { checkInteger } from '../validation/checks.js';
import { fail } from '../validation/error.js';

const BEGIN = 'VUID-vkCmdBeginQuery';

/** A pass's queries of one type. Under multiview a query takes a slot for each view. */
export class QueryScope {
  /** The first slot of the active query. */
  active: number | null = null;
  readonly used = new Map<CountingQuerySet, Set<number>>();

  constructor(
    readonly kind: 'Occlusion' | 'Pipeline statistics',
    readonly viewCount: number,
  ) {}

  /** Returns its slots. */
  begin(querySet: CountingQuerySet, queryIndex: unknown): number[] {
    const { kind, viewCount } = this;
    const vuid = viewCount > 1 ? `${BEGIN}-query-00808` : `${BEGIN}-query-00802`;
    const first = checkInteger('queryIndex', queryIndex, 0, querySet.count - viewCount, vuid);
    if (this.active !== null)
      fail(`${kind} query ${this.active} is still active`, `${BEGIN}-queryPool-01922`);
    const slots = Array.from({ length: viewCount }, (_, index) => first + index);
    const used = this.used.get(querySet) ?? new Set();
    const reused = slots.find((slot) => used.has(slot));
    if (reused !== undefined)
      fail(`${kind} query ${reused} has been used in this pass already`, `${BEGIN}-None-00807`);
    for (const slot of slots) used.add(slot);
    this.used.set(querySet, used);
    this.active = first;
    return slots;
  }

  end(call: string): void {
    if (this.active === null)
      fail(`${call} has no active query to end`, 'VUID-vkCmdEndQuery-None-01923');
    this.active = null;
  }

  checkEnded(): void {
    if (this.active === null) return;
    fail(
      `${this.kind} query ${this.active} must end before the pass does`,
      'VUID-vkCmdEndRenderPass-None-07004',
    );
  }
}
