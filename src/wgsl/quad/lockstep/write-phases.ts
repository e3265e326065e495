// Writes the steps that a quad takes together, with its stretches between them.
import type { QuadCall, Variable } from '../steps/steps.js';
import { copiesOf } from './copies.js';
import type { Meeting, Phase } from './stretches.js';
import type { StretchWriter, Surroundings } from './write-stretch.js';

/** The guards with which a function is called. It is no parameter, as a function may have the most already. */
export const ENTERING = 'user_entering';

export function writePhases(
  phases: readonly Phase[],
  stretches: StretchWriter,
  outer: Surroundings,
): string {
  const write = (phase: Phase): string => {
    if (phase.kind === 'stretch') return stretches.write(phase, outer);
    const counter = phase.step.kind === 'loop' && phase.step.counter;
    const inner = counter ? { ...outer, commons: [...outer.commons, counter] } : outer;
    return writeMeeting(phase, writePhases(phase.inside, stretches, inner));
  };
  return phases.map(write).join('\n');
}

function writeMeeting({ step }: Meeting, inside: string): string {
  const inAnyLane = (guard: Variable): string => copiesOf(guard).join(' | ');
  switch (step.kind) {
    case 'exchange':
      return step.shares
        .map(({ name, value }) => `let ${name} = ${value(copiesOf(step.operand))};`)
        .join('\n');
    case 'guarded':
      return `if ${step.speculates ? inAnyLane(step.guard) : step.guard.name} {\n${inside}\n}`;
    case 'loop':
      return `${step.header} {\n${inside}\n}`;
    case 'exit':
      return `if !(${inAnyLane(step.guard)}) { break; }`;
    case 'call':
      return writeCall(step);
  }
}

function writeCall({ callee, operands, guard, result }: QuadCall): string {
  const values = operands.map((it) =>
    typeof it === 'string' ? it : `array<${it.type}, 4>(${copiesOf(it.variable).join(', ')})`,
  );
  const enter = `${ENTERING} = array(${guard ? copiesOf(guard).join(', ') : 'true, true, true, true'});`;
  const call = `${callee}(${values.join(', ')});`;
  if (!result) return `${enter} ${call}`;
  return `{ ${enter} let user_results = ${call} ${copiesOf(result)
    .map((it, lane) => `${it} = user_results[${lane}];`)
    .join(' ')} }`;
}
