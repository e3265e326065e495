// The backward slice: the steps that the operands of some exchanges depend on.
import {
  addGuarded,
  type Access,
  type Action,
  type Exchange,
  type Guarded,
  type Step,
  type Variable,
} from '../steps/steps.js';

export interface Slice {
  /** No guard of them speculates. */
  readonly steps: readonly Step[];
  readonly actions: readonly Action[];
}

const WHOLE = '';

/** The variables whose values a later step of the slice reads, each with the members that it reads. */
type Live = Map<Variable, readonly string[]>;

function isLive(live: Live, { variable, member }: Access): boolean {
  const members = live.get(variable);
  return !!members && (member === undefined || members.includes(WHOLE) || members.includes(member));
}

function markLive(live: Live, { variable, member = WHOLE }: Access): void {
  const members = live.get(variable) ?? [];
  if (!members.includes(member)) live.set(variable, [...members, member]);
}

/** A guard that speculates, with what is live where it ends. */
interface Speculation {
  readonly guard: Variable;
  readonly liveAfter: Live;
}

/** The steps hold no loop and no call. */
export function sliceFor(steps: readonly Step[], wanted: ReadonlySet<Exchange>): Slice {
  const actions: Action[] = [];
  /** Goes from the last step to the first, and adds those that it keeps in that order. */
  const walk = (
    list: readonly Step[],
    live: Live,
    kept: [Step, Variable?][],
    speculation?: Speculation,
  ): void => {
    for (const step of list.toReversed()) {
      if (step.kind === 'exchange' && wanted.has(step)) {
        markLive(live, { variable: step.operand });
        kept.push([step]);
      } else if (step.kind === 'guarded' && step.speculates) {
        walk(step.steps, live, kept, { guard: step.guard, liveAfter: new Map(live) });
      } else if (step.kind === 'guarded') {
        const inner = sliceOfGuarded(step, live);
        if (inner) kept.push([inner]);
      } else if (step.kind === 'action' && step.writes.some((it) => isLive(live, it))) {
        const guard = speculation && needsGuard(step, speculation) ? speculation.guard : undefined;
        keep(step, live, guard);
        actions.push(step);
        kept.push([step, guard]);
      }
    }
  };
  const sliceOfGuarded = (step: Guarded, live: Live): Guarded | undefined => {
    const inside = new Map(live);
    const inner = sliceOfList(step.steps, inside);
    if (inner.length === 0) return undefined;
    for (const [variable, members] of inside)
      for (const member of members) markLive(live, { variable, member });
    markLive(live, { variable: step.guard });
    return { ...step, steps: inner };
  };
  const sliceOfList = (list: readonly Step[], live: Live): Step[] => {
    const [kept, ordered]: [[Step, Variable?][], Step[]] = [[], []];
    walk(list, live, kept);
    for (const [step, guard] of kept.reverse()) {
      if (guard) addGuarded(ordered, guard, step as Action);
      else ordered.push(step);
    }
    return ordered;
  };
  return { steps: sliceOfList(steps, new Map()), actions };
}

/** What a lane that is not there writes does no harm, unless it is read where the lane is there again. */
function needsGuard({ isHarmless, writes, declares }: Action, { liveAfter }: Speculation): boolean {
  return (
    !isHarmless || writes.some((it) => it.variable !== declares?.variable && isLive(liveAfter, it))
  );
}

function keep(
  { reads, replaces, copies, declares }: Action,
  live: Live,
  guard: Variable | undefined,
): void {
  const members = replaces && live.get(replaces);
  if (replaces && (declares || !guard)) live.delete(replaces);
  if (guard) markLive(live, { variable: guard });
  if (copies && members) for (const member of members) markLive(live, { variable: copies, member });
  else for (const access of reads) markLive(live, access);
}
