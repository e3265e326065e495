// Writes steps that one lane runs from first to last.
import { variablesOf, type Exchange, type Step, type Variable } from './steps.js';

export interface LaneCode {
  /** Whether something else has declared the variable. */
  isDeclared(variable: Variable): boolean;
  writeExchange?(exchange: Exchange): string;
}

/** The steps are actions, exchanges, and guards that do not speculate. */
export function writeSteps(
  steps: readonly Step[],
  { isDeclared, writeExchange }: LaneCode,
): string {
  const hoisted = new Set([...usedOutOfScope(steps)].filter((it) => !isDeclared(it)));
  const write = (step: Step): string => {
    if (step.kind === 'guarded')
      return [`if ${step.guard.name} {`, ...step.steps.map(write), '}'].join('\n');
    if (step.kind !== 'action') return (step.kind === 'exchange' && writeExchange?.(step)) || '';
    if (!step.declares) return step.code;
    const { variable, head } = step.declares;
    return `${hoisted.has(variable) || isDeclared(variable) ? variable.name : head} = ${step.code};`;
  };
  return [...[...hoisted].map((it) => `var ${it.name} = ${it.zero()};`), ...steps.map(write)].join(
    '\n',
  );
}

/** A guard is a block, which ends the scope of what it declares. */
function usedOutOfScope(
  steps: readonly Step[],
  inScope = new Set<Variable>(),
  found = new Set<Variable>(),
): Set<Variable> {
  for (const step of steps) {
    if (step.kind === 'action' && step.declares) inScope.add(step.declares.variable);
    for (const variable of variablesOf(step)) if (!inScope.has(variable)) found.add(variable);
    if (step.kind === 'guarded') usedOutOfScope(step.steps, inScope, found);
  }
  for (const step of steps)
    if (step.kind === 'action' && step.declares) inScope.delete(step.declares.variable);
  return found;
}
