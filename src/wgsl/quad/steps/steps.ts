// An invocation as a list of steps. Control flow round a derivative has become guards: bools that
// say whether a lane is there. So every lane of a quad can go through the same steps in the same order.
import type { Lanes } from '../shares.js';
import type { MemoryType } from '../../semantics/types.js';
import type { NumericValue } from '../../semantics/value-types.js';

/** Each lane has its own. */
export interface Variable {
  readonly name: string;
  /** An expression of its type: `T()`, unless the type has no name. */
  readonly zero: () => string;
  /** It is declared at module scope, and no step declares it. */
  readonly isPrivate?: boolean;
  /** Of a `var` whose declaration names its type. */
  readonly layout?: MemoryType;
}

/** One value for all the lanes. */
export interface CommonValue {
  readonly name: string;
  readonly type: string;
}

export interface Access {
  readonly variable: Variable;
  /** Of a structure, if the access keeps to one. */
  readonly member?: string;
}

/** Code that a lane runs by itself. */
export interface Action {
  readonly kind: 'action';
  /** A statement, or the value of the variable that it declares. */
  readonly code: string;
  /** `head` is as in `let name: type`. */
  readonly declares?: { readonly variable: Variable; readonly head: string };
  readonly reads: readonly Access[];
  readonly writes: readonly Access[];
  /** A variable that keeps nothing of its old value. */
  readonly replaces?: Variable;
  /** The variable whose whole value `replaces` takes. */
  readonly copies?: Variable;
  /** The exchange whose shares it reads. */
  readonly takes?: Exchange;
  /** It stores to no resource and is sure to end, so a lane that is not there can run it too. */
  readonly isHarmless: boolean;
  readonly usesSharedMemory: boolean;
  readonly cost: number;
  readonly iterations: number;
}

/** The quad works out shares from the operand of each lane. */
export interface Exchange {
  readonly kind: 'exchange';
  readonly operand: Variable;
  readonly operandType: NumericValue;
  readonly laneCount: 3 | 4;
  readonly shares: readonly {
    readonly name: string;
    readonly type: NumericValue;
    readonly value: (operands: Lanes) => string;
  }[];
  /** Where the shares lie, if they are all kept. */
  readonly firstWord: number;
}

export interface Guarded {
  readonly kind: 'guarded';
  /** It implies the guards round it. */
  readonly guard: Variable;
  /**
   * Lanes that are not there run what they can all the same. WGSL gives a derivative in divergent flow
   * no value, but shaders rely on the plausible one that this gives them on GPUs.
   */
  readonly speculates: boolean;
  readonly steps: Step[];
}

/** A loop that holds a derivative, which the lanes go round together. */
export interface QuadLoop {
  readonly kind: 'loop';
  /** `loop`, or the header of a `for` on which all lanes agree. */
  readonly header: string;
  readonly counter?: CommonValue;
  readonly reads: readonly Access[];
  readonly tripCount: number;
  readonly steps: Step[];
}

/** Leaves the loop once no lane has the guard. */
export interface LoopExit {
  readonly kind: 'exit';
  readonly guard: Variable;
}

/** A call of a function that takes derivatives, for all four lanes. */
export interface QuadCall {
  readonly kind: 'call';
  readonly callee: string;
  /** A texture or a sampler is the same in every lane, and is given by name. */
  readonly operands: readonly (string | { readonly variable: Variable; readonly type: string })[];
  readonly guard?: Variable;
  readonly result?: Variable;
  readonly privates: readonly Variable[];
}

export type Step = Action | Exchange | Guarded | QuadLoop | LoopExit | QuadCall;

/** Leaves out those of the steps inside it. */
export function variablesOf(step: Step): Variable[] {
  switch (step.kind) {
    case 'action':
      return [...step.reads, ...step.writes].map(({ variable }) => variable);
    case 'exchange':
      return [step.operand];
    case 'guarded':
    case 'exit':
      return [step.guard];
    case 'loop':
      return step.reads.map(({ variable }) => variable);
    case 'call': {
      const operands = step.operands.flatMap((it) => (typeof it === 'string' ? [] : it.variable));
      return [...operands, ...step.privates, step.guard, step.result].filter(
        (it) => it !== undefined,
      );
    }
  }
}

/** The steps and all those inside them, in order. */
export function allSteps(steps: readonly Step[], found: Step[] = []): Step[] {
  for (const step of steps) {
    found.push(step);
    if ('steps' in step) allSteps(step.steps, found);
  }
  return found;
}

/** Adds an action that runs only under the guard. */
export function addGuarded(steps: Step[], guard: Variable, action: Action): void {
  const last = steps.at(-1);
  if (last?.kind === 'guarded' && last.guard === guard) last.steps.push(action);
  else steps.push({ kind: 'guarded', guard, speculates: false, steps: [action] });
}
