// Decides whether slices can serve a shader, and sorts its derivatives into rounds. A round's operands
// depend only on the derivatives of earlier rounds.
import { range, sum } from '../../../math.js';
import { May } from '../../semantics/behaviors.js';
import type { InvocationCode } from '../invocation-code.js';
import { Flattener } from '../steps/flatten.js';
import { allSteps, type Exchange } from '../steps/steps.js';
import type { ShareLayout } from './share-layout.js';
import { sliceFor, type Slice } from './slice.js';

export interface Round extends Slice {
  readonly exchanges: readonly Exchange[];
  readonly laneCount: number;
}

/** They all stay in registers while the shader runs. */
const MAX_SHARE_WORDS = 256;
/** Each round evaluates again what it needs of the earlier ones. */
const MAX_ROUNDS = 4;
const MAX_INLINED = { length: 2 ** 20, depth: 32 };
/** In estimated operations. Beyond this, a shader in lockstep would need too many registers. */
const LARGE_SHADER = 600;

/** Undefined if the shader is better run in lockstep, or must be. */
export function planRounds(code: InvocationCode, layout: ShareLayout): Round[] | undefined {
  const { words, length, depth } = layout.total;
  if (words > MAX_SHARE_WORDS || length > MAX_INLINED.length || depth > MAX_INLINED.depth)
    return undefined;
  const flattening = {
    inlines: () => true,
    splitsBranches: true,
    firstWordOf: layout.firstWordOf.bind(layout),
  };
  const { steps } = new Flattener(code, flattening).flatten(code.wrapper);

  const roundOf = new Map<Exchange | undefined, number>();
  const exchanges = allSteps(steps).filter((it) => it.kind === 'exchange');
  for (const exchange of exchanges) {
    const { actions } = sliceFor(steps, new Set([exchange]));
    roundOf.set(
      exchange,
      actions.reduce((last, { takes }) => Math.max(last, 1 + (roundOf.get(takes) ?? -1)), 0),
    );
  }
  const count = 1 + Math.max(-1, ...roundOf.values());
  if (count > MAX_ROUNDS) return undefined;
  const rounds = range(count).map((round): Round => {
    const own = exchanges.filter((it) => roundOf.get(it) === round);
    return {
      ...sliceFor(steps, new Set(own)),
      exchanges: own,
      laneCount: Math.max(...own.map((it) => it.laneCount)),
    };
  });
  return canRepeat(code, rounds) && isWorthwhile(code, rounds) ? rounds : undefined;
}

/** A slice runs ahead of the shader's stores, and must neither make nor see one. */
function canRepeat({ behaviors, wrapper }: InvocationCode, rounds: readonly Round[]): boolean {
  const seesMemory = rounds.some(({ actions }) => actions.some((it) => it.usesSharedMemory));
  return !seesMemory || !behaviors.may(wrapper.body, May.writeStorage);
}

/** Slices do some of the shader's work twice, which lockstep does not. */
function isWorthwhile({ costOf, wrapper }: InvocationCode, rounds: readonly Round[]): boolean {
  const extra = sum(
    rounds.map(({ actions, laneCount }) => (sum(actions.map((it) => it.cost)) * laneCount) / 4),
  );
  const cost = costOf(wrapper.body);
  return extra <= 30 + 0.08 * cost + 0.25 * Math.max(cost - LARGE_SHADER, 0);
}
