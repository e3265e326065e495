// A variable that outlives a stretch has a copy for each lane. A stretch is a loop over the lanes, in
// which the variable's own name holds the value of the lane in hand, and the copies rotate after each.
// So the shader's code stands once and unchanged, and nothing is indexed by the lane.
import { LANE } from '../../emit/invocation-state.js';
import type { Lanes } from '../quad-builtins.js';
import type { QuadCall, Variable } from '../steps/steps.js';
import { writeSteps } from '../steps/write-steps.js';
import { variablesIn, type Meeting, type Phase, type Stretch } from './stretches.js';

/** The guards with which a function is called. It is no parameter, as a function may have the most already. */
export const ENTERING = 'user_entering';

/** Between stretches, the variable itself is lane 0's. */
export function copiesOf({ name }: Variable): Lanes {
  return [name, `${name}_lane1`, `${name}_lane2`, `${name}_lane3`];
}

export function writePhases(
  phases: readonly Phase[],
  hasCopies: (variable: Variable) => boolean,
): string {
  const write = (phase: Phase): string =>
    phase.kind === 'stretch'
      ? writeStretch(phase, hasCopies)
      : writeMeeting(phase, writePhases(phase.inside, hasCopies));
  return phases.map(write).join('\n');
}

function writeStretch(stretch: Stretch, hasCopies: (variable: Variable) => boolean): string {
  const rotations = [...variablesIn(stretch)].filter(hasCopies).map((variable) => {
    const copies = copiesOf(variable);
    return `{ let user_done = ${variable.name}; ${copies.map((it, lane) => `${it} = ${copies[lane + 1] ?? 'user_done'};`).join(' ')} }`;
  });
  const body = writeSteps(stretch.steps, { isDeclared: (it) => it.isPrivate || hasCopies(it) });
  return [
    `${LANE} = 0u; loop {`,
    body,
    'continuing {',
    ...rotations,
    `${LANE}++; break if ${LANE} == 4u; } }`,
  ].join('\n');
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
