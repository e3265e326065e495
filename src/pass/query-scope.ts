import { checkInteger } from '../validation/checks.js';
import { fail } from '../validation/error.js';
import { viewsOf, type Framebuffer } from './framebuffer.js';

const BEGIN = 'VUID-vkCmdBeginQuery';

/** The occlusion queries of one pass. Under multiview a query takes a slot for each view. */
export class QueryScope {
  /** The first slot of the active query. */
  active: number | null = null;
  readonly used = new Set<number>();

  constructor(readonly framebuffer: Framebuffer) {}

  begin(queryIndex: unknown): void {
    const { querySet } = this.framebuffer;
    if (!querySet) fail('beginOcclusionQuery needs an occlusionQuerySet in the pass descriptor');
    const views = viewsOf(this.framebuffer);
    const vuid = views.length > 1 ? `${BEGIN}-query-00808` : `${BEGIN}-query-00802`;
    const first = checkInteger('queryIndex', queryIndex, 0, querySet.count - views.length, vuid);
    if (this.active !== null)
      fail(`Occlusion query ${this.active} is still active`, `${BEGIN}-queryPool-01922`);
    const slots = views.map((_, index) => first + index);
    const reused = slots.find((slot) => this.used.has(slot));
    if (reused !== undefined)
      fail(`Occlusion query ${reused} has been used in this pass already`, `${BEGIN}-None-00807`);
    for (const slot of slots) this.used.add(slot);
    this.active = first;
  }

  end(): void {
    if (this.active === null)
      fail('endOcclusionQuery has no active query to end', 'VUID-vkCmdEndQuery-None-01923');
    this.active = null;
  }

  checkEnded(): void {
    if (this.active === null) return;
    fail(
      `Occlusion query ${this.active} must end before the pass does`,
      'VUID-vkCmdEndRenderPass-None-07004',
    );
  }
}
