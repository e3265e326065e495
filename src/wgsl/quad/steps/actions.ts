// Makes the actions that flattening adds of its own, and those that give a variable a value.
import type { Action, Variable } from './steps.js';

/** A value or a statement, with all that running it does. */
export type Code = Omit<Action, 'kind' | 'declares' | 'replaces'>;

/** For code that does nothing but read these variables. */
export function plainCode(code: string, ...reads: readonly Variable[]): Code {
  const traits = { isHarmless: true, usesSharedMemory: false, cost: 0, iterations: 0 };
  return { code, reads: reads.map((variable) => ({ variable })), writes: [], ...traits };
}

/** One piece of code that holds all the parts. */
export function combine(code: string, parts: readonly Code[]): Code {
  return {
    code,
    reads: parts.flatMap((it) => it.reads),
    writes: parts.flatMap((it) => it.writes),
    isHarmless: parts.every((it) => it.isHarmless),
    usesSharedMemory: parts.some((it) => it.usesSharedMemory),
    cost: parts.reduce((sum, it) => sum + it.cost, 0),
    iterations: parts.reduce((sum, it) => sum + it.iterations, 0),
  };
}

export function declaration(
  variable: Variable,
  value: Code,
  head = `let ${variable.name}`,
): Action {
  return { ...assignment(variable, value), code: value.code, declares: { variable, head } };
}

/** Of a variable that starts as zero. */
export function mutableDeclaration(variable: Variable): Action {
  return declaration(variable, plainCode(variable.zero()), `var ${variable.name}`);
}

export function assignment(variable: Variable, value: Code): Action {
  const code = `${variable.name} = ${value.code};`;
  return {
    ...value,
    kind: 'action',
    code,
    writes: [...value.writes, { variable }],
    replaces: variable,
  };
}

export function boolVariable(name: string): Variable {
  return { name, zero: () => 'bool()' };
}
