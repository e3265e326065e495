// Groups steps into stretches, which each lane runs in turn, between the steps that all take together.
import {
  addGuarded,
  allSteps,
  variablesOf,
  type Action,
  type Step,
  type Variable,
} from '../steps/steps.js';

export interface Stretch {
  readonly kind: 'stretch';
  /** Actions, and guards that do not speculate. */
  readonly steps: Step[];
}

/** A step of the whole quad, with what lies inside a guard or a loop. */
export interface Meeting {
  readonly kind: 'meeting';
  readonly step: Exclude<Step, Action>;
  readonly inside: readonly Phase[];
}

export type Phase = Stretch | Meeting;

/** `guard` is that of an enclosing step that speculates. */
export function phasesOf(steps: readonly Step[], guard?: Variable, phases: Phase[] = []): Phase[] {
  const stretch = (): Step[] => {
    if (phases.at(-1)?.kind !== 'stretch') phases.push({ kind: 'stretch', steps: [] });
    return (phases.at(-1) as Stretch).steps;
  };
  const declared = new Set<Variable>();
  for (const step of withConstantsLate(steps)) {
    if (step.kind === 'action') {
      if (step.declares) declared.add(step.declares.variable);
      if (guard && !maySpeculate(step, declared)) addGuarded(stretch(), guard, step);
      else stretch().push(step);
    } else if (step.kind === 'guarded' && allSteps(step.steps).every(isOfOneLane)) {
      if (step.speculates) phasesOf(step.steps, step.guard, phases);
      else stretch().push(step);
    } else {
      const inner = step.kind === 'guarded' && step.speculates ? step.guard : guard;
      phases.push({
        kind: 'meeting',
        step,
        inside: 'steps' in step ? phasesOf(step.steps, inner) : [],
      });
    }
  }
  return phases;
}

function isOfOneLane({ kind }: Step): boolean {
  return kind === 'action' || kind === 'guarded';
}

/** What a guard's own variables hold in a lane that is not there does not matter. */
function maySpeculate({ isHarmless, writes }: Action, declared: ReadonlySet<Variable>): boolean {
  return isHarmless && writes.every(({ variable }) => declared.has(variable));
}

/**
 * Moves each action that gives a variable a constant down to the variable's next use. Private variables
 * all get one at the start, and would otherwise need a copy for each lane from there on.
 */
function withConstantsLate(steps: readonly Step[]): Step[] {
  const waiting = new Map<Variable, Action>();
  const ordered: Step[] = [];
  for (const step of steps) {
    for (const variable of waiting.size > 0 ? allSteps([step]).flatMap(variablesOf) : []) {
      const action = waiting.get(variable);
      if (action) ordered.push(action);
      waiting.delete(variable);
    }
    if (step.kind === 'exit') ordered.push(...takeAll(waiting));
    if (step.kind === 'action' && step.replaces && isConstant(step))
      waiting.set(step.replaces, step);
    else ordered.push(step);
  }
  return ordered.concat(takeAll(waiting));
}

function takeAll(waiting: Map<Variable, Action>): Action[] {
  const actions = [...waiting.values()];
  waiting.clear();
  return actions;
}

function isConstant({ reads, writes, takes, isHarmless, usesSharedMemory, cost }: Action): boolean {
  return (
    reads.length === 0 &&
    writes.length === 1 &&
    !takes &&
    isHarmless &&
    !usesSharedMemory &&
    cost === 0
  );
}

export function allPhases(phases: readonly Phase[], found: Phase[] = []): Phase[] {
  for (const phase of phases) {
    found.push(phase);
    if (phase.kind === 'meeting') allPhases(phase.inside, found);
  }
  return found;
}

export function variablesIn(phase: Phase): Set<Variable> {
  return new Set(
    phase.kind === 'stretch' ? allSteps(phase.steps).flatMap(variablesOf) : variablesOf(phase.step),
  );
}
