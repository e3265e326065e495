import { END_INVOCATION, May } from '../semantics/behaviors.js';
import type { Program } from '../semantics/program.js';
import type { Loop } from '../syntax/ast.js';

/** The invocation's place in its quad. Lanes 0 and 1 lie above 2 and 3. */
export const LANE = 'user_lane';
export const DISCARDED = 'user_discarded';
/** Set once a quad has taken its last derivative, after which a demoted lane serves nobody. */
export const PAST_DERIVATIVES = 'user_past_derivatives';
const TERMINATED = 'user_terminated';
const HELPER = 'user_helper';
/** A helper stores nothing, so it would never leave a loop that waits for its own stores. */
const HELPER_ROUNDS = 'user_helper_rounds';
const MAX_HELPER_ROUNDS = 8192;

type Flag = [name: string, initialValue: string, type?: string];

/**
 * The flags that stand in for discarding, terminating and being a helper. An invocation that has
 * ended may run on, but it stores nothing and leaves every loop that is not sure to end, so the
 * difference cannot be seen. Without quads, `discard` ends the invocation too.
 */
export class InvocationState {
  readonly hasQuads: boolean;
  readonly canEnd: boolean;
  readonly guardsStores: boolean;
  readonly stopsLoops: boolean;
  private readonly countsRounds: boolean;
  private readonly tracksTermination: boolean;

  constructor(private readonly program: Program) {
    const may = (bits: number): boolean => program.behaviors.may(program.entry.body, bits);
    this.hasQuads = may(May.takeDerivative);
    this.canEnd = may(END_INVOCATION);
    this.guardsStores = may(May.writeStorage) && (this.canEnd || this.hasQuads);
    this.stopsLoops = (this.canEnd || this.guardsStores) && may(May.loopFreely);
    this.countsRounds = this.hasQuads && this.guardsStores && this.stopsLoops;
    this.tracksTermination = this.hasQuads && this.stopsLoops && may(May.terminate);
  }

  /** Each variable with its value at the start of an invocation. It is a bool unless it says. */
  flags(input: string): Flag[] {
    const flags: Flag[] = this.countsRounds ? [[HELPER_ROUNDS, '0', 'u32']] : [];
    if (this.canEnd) flags.push([DISCARDED, 'false']);
    if (this.tracksTermination) flags.push([TERMINATED, 'false']);
    if (this.hasQuads) flags.push([HELPER, `${input}.helper_invocation`]);
    if (this.hasQuads && this.stopsLoops) flags.push([PAST_DERIVATIVES, 'false']);
    return flags;
  }

  discard(): string {
    return `${DISCARDED} = true;`;
  }

  terminate(): string {
    return this.discard() + (this.tracksTermination ? ` ${TERMINATED} = true;` : '');
  }

  /** With `exit`, a helper leaves the entry point there. */
  passLastDerivative(exit: string | undefined): string {
    const past = this.stopsLoops ? `${PAST_DERIVATIVES} = true;\n` : '';
    return exit ? `${past}if ${HELPER} { ${exit} }\n` : past;
  }

  /** A condition, for a shader that has helpers or can end. */
  isHelper(): string {
    return `(${[this.hasQuads && HELPER, this.canEnd && DISCARDED].filter(Boolean).join(' | ')})`;
  }

  /** Whether an invocation that has ended must be taken out of the loop. */
  interrupts(loop: Loop): boolean {
    return this.stopsLoops && this.program.behaviors.does(loop, May.loopFreely);
  }

  /** A condition, for a loop that is interrupted. */
  hasEnded(loop: Loop): string {
    if (!this.hasQuads) return DISCARDED;
    const isStuck = `(${HELPER_ROUNDS} > ${MAX_HELPER_ROUNDS})`;
    const isUseless = this.stores(loop) ? `(${PAST_DERIVATIVES} | ${isStuck})` : PAST_DERIVATIVES;
    const isSpare = `(${this.isHelper()} & ${isUseless})`;
    return this.tracksTermination ? `(${TERMINATED} | ${isSpare})` : isSpare;
  }

  /** For the top of a loop that is interrupted. */
  countRound(loop: Loop): string[] {
    return this.stores(loop) ? [`${HELPER_ROUNDS} += u32(${this.isHelper()});`] : [];
  }

  private stores(loop: Loop): boolean {
    return this.countsRounds && this.program.behaviors.may(loop, May.writeStorage);
  }
}
