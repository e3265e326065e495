import type { InvocationCode } from '../invocation-code.js';
import {
  boolVariable,
  combine,
  declaration,
  mutableDeclaration,
  plainCode,
  type Code,
} from './actions.js';
import type { Frame } from './frame.js';
import type { Step, Variable } from './steps.js';

/** For each kind of jump that the enclosing constructs meet, the flag of a lane that has made it. */
export type JumpFlags = Partial<Readonly<Record<'break' | 'continue' | 'return', Variable>>>;

/** A point of a function that is being flattened. */
export interface Scope {
  readonly code: InvocationCode;
  readonly frame: Frame;
  /** Where its steps go. */
  readonly steps: Step[];
  /** Absent where every lane is there. */
  readonly guard?: Variable;
  /** Whether the lanes agree on the guard. */
  readonly isUniform: boolean;
  readonly flags: JumpFlags;
  /** Takes the value of a `return`. */
  readonly result?: Variable;
}

export function declareFlag({ code, steps }: Scope, purpose: string): Variable {
  const flag = boolVariable(code.temporary(purpose));
  steps.push(mutableDeclaration(flag));
  return flag;
}

/** The scope of the lanes for which the condition holds too. Its steps still go into the same list. */
export function narrowed(
  scope: Scope,
  condition: Code,
  isUniform = false,
): Scope & { readonly guard: Variable } {
  const { code, steps, guard: outer } = scope;
  const guard = boolVariable(code.temporary('on'));
  const value = outer
    ? combine(`${outer.name} & (${condition.code})`, [plainCode('', outer), condition])
    : condition;
  steps.push(declaration(guard, value));
  return { ...scope, guard, isUniform: scope.isUniform && isUniform };
}

/** The scope of the lanes that have made none of the jumps. */
export function withoutJumped(
  scope: Scope,
  flags = scope.flags,
): Scope & { readonly guard: Variable } {
  const set = Object.values(flags).filter(Boolean);
  return narrowed(
    scope,
    plainCode(set.map(({ name }) => `!${name}`).join(' & ') || 'true', ...set),
  );
}

/** Opens a list of steps that run under the scope's guard. */
export function opened(scope: Scope, holdsDerivative: boolean): Scope {
  if (!scope.guard) return scope;
  const steps: Step[] = [];
  scope.steps.push({
    kind: 'guarded',
    guard: scope.guard,
    speculates: holdsDerivative && !scope.isUniform,
    steps,
  });
  return { ...scope, steps };
}
