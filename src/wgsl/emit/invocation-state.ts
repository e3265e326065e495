import { END_INVOCATION, May, READ_ATTACHMENT } from '../semantics/behaviors.js';
import type { Program } from '../semantics/program.js';
import type { Loop } from '../syntax/ast.js';
import { inLane, QUAD_LANES, type Lane } from './names.js';

const DISCARDED = 'user_discarded';
const TERMINATED = 'user_terminated';
const HELPER = 'user_helper';
/** Set once a quad has taken its last derivative, after which a demoted lane serves nobody. */
const PAST_DERIVATIVES = 'user_past_derivatives';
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
  readonly lanes: readonly Lane[];
  readonly canEnd: boolean;
  readonly guardsStores: boolean;
  /** Code that may do one of these needs a copy for each lane. */
  readonly laneBehaviors: number;
  readonly stopsLoops: boolean;
  private readonly countsRounds: boolean;
  private readonly tracksTermination: boolean;
  private readonly tracksHelpers: boolean;

  constructor(private readonly program: Program) {
    const may = (bits: number): boolean => program.behaviors.may(program.entry.body, bits);
    this.hasQuads = may(May.takeDerivative);
    this.lanes = this.hasQuads ? QUAD_LANES : [undefined];
    this.canEnd = may(END_INVOCATION);
    this.guardsStores = may(May.writeStorage) && (this.canEnd || this.hasQuads);
    this.stopsLoops = (this.canEnd || this.guardsStores) && may(May.loopFreely);
    this.countsRounds = this.hasQuads && this.guardsStores && this.stopsLoops;
    this.tracksTermination = this.hasQuads && this.stopsLoops && may(May.terminate);
    this.tracksHelpers = this.hasQuads && (this.guardsStores || this.stopsLoops);
    const ofLoops = this.stopsLoops ? May.loopFreely : 0;
    this.laneBehaviors =
      END_INVOCATION | READ_ATTACHMENT | May.writeStorage | May.usePrivate | ofLoops;
  }

  /** Each variable with its value at the start of an invocation. It is a bool unless it says. */
  flags(inputOf: (lane: Lane) => string): Flag[] {
    const flags: Flag[] = this.countsRounds ? [[HELPER_ROUNDS, '0', 'u32']] : [];
    for (const lane of this.lanes) {
      if (this.canEnd) flags.push([inLane(DISCARDED, lane), 'false']);
      if (this.tracksTermination) flags.push([inLane(TERMINATED, lane), 'false']);
      if (this.tracksHelpers) {
        flags.push([inLane(HELPER, lane), `${inputOf(lane)}.helper_invocation`]);
      }
    }
    if (this.hasQuads && this.stopsLoops) flags.push([PAST_DERIVATIVES, 'false']);
    return flags;
  }

  isDiscarded(lane: Lane): string {
    return inLane(DISCARDED, lane);
  }

  discard(lane: Lane): string {
    return `${this.isDiscarded(lane)} = true;`;
  }

  terminate(lane: Lane): string {
    const stop = this.tracksTermination ? ` ${inLane(TERMINATED, lane)} = true;` : '';
    return this.discard(lane) + stop;
  }

  passLastDerivative(): string[] {
    return this.stopsLoops ? [`${PAST_DERIVATIVES} = true;`] : [];
  }

  /** A condition, for a shader that has helpers or can end. */
  isHelper(lane: Lane): string {
    const flags = [
      this.tracksHelpers && inLane(HELPER, lane),
      this.canEnd && this.isDiscarded(lane),
    ];
    return `(${flags.filter(Boolean).join(' | ')})`;
  }

  /** Whether an invocation that has ended must be taken out of the loop. */
  interrupts(loop: Loop): boolean {
    return this.stopsLoops && this.program.behaviors.does(loop, May.loopFreely);
  }

  /** Whether one lane can be taken out of the loop while others stay. */
  interruptsLanesApart(loop: Loop): boolean {
    const holdsDerivative = this.program.behaviors.may(loop, May.takeDerivative);
    return this.interrupts(loop) && (this.tracksTermination || !holdsDerivative);
  }

  /** A condition, for a loop that is interrupted. */
  hasEnded(lane: Lane, loop: Loop): string {
    if (!this.hasQuads) return DISCARDED;
    const isStuck = `(${HELPER_ROUNDS} > ${MAX_HELPER_ROUNDS})`;
    const isUseless = this.stores(loop) ? `(${PAST_DERIVATIVES} | ${isStuck})` : PAST_DERIVATIVES;
    const isSpare = `(${this.isHelper(lane)} & ${isUseless})`;
    return this.tracksTermination ? `(${inLane(TERMINATED, lane)} | ${isSpare})` : isSpare;
  }

  /** For the top of a loop that is interrupted. */
  countRound(lane: Lane, loop: Loop): string[] {
    return this.stores(loop) ? [`${HELPER_ROUNDS} += u32(${this.isHelper(lane)});`] : [];
  }

  private stores(loop: Loop): boolean {
    return this.countsRounds && this.program.behaviors.may(loop, May.writeStorage);
  }
}
