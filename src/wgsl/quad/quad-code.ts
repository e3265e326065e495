// Turns the code of one invocation into code for a quad: by slices where they serve, else in lockstep.
import { sum } from '../../math.js';
import { LANE } from '../emit/invocation-state.js';
import { MAX_PARAMETERS } from '../limits.js';
import type { QuadMethod } from '../stage-interface.js';
import { InvocationCode } from './invocation-code.js';
import { Lockstep } from './lockstep/lockstep.js';
import { writeWithGivenShares } from './slices/given-shares.js';
import { planRounds } from './slices/rounds.js';
import { ShareLayout, SHARES } from './slices/share-layout.js';
import { writeRounds } from './slices/write-rounds.js';

export interface QuadCode {
  readonly method: QuadMethod;
  /** It takes the place of the functions that reach a derivative. */
  readonly text: string;
  /** An estimate from above of the loop iterations, for each lane of the quad. */
  readonly loopIterations: number;
}

/** `functions` are those that reach a derivative, and `context` declares all else that they name. */
export function writeQuadCode(context: string, functions: string, allowsSlices: boolean): QuadCode {
  const code = new InvocationCode(`${context}\n${functions}`);
  // A constant may have decided the `&&` or `||` that held a function's only derivative.
  for (const it of code.declarations)
    if (it.start > context.length && !code.isQuadFunction(it)) code.support.add(code.textOf(it));
  code.support.add(`var<private> ${LANE}: u32;`);
  const { text, ...rest } = (allowsSlices && bySlices(code)) || inLockstep(code);
  return { ...rest, text: [...code.support, text].join('\n') };
}

function bySlices(code: InvocationCode): QuadCode | undefined {
  if (code.quadFunctions.some(({ parameters }) => parameters.length === MAX_PARAMETERS))
    return undefined;
  const layout = new ShareLayout(code);
  const rounds = planRounds(code, layout);
  if (!rounds) return undefined;
  const text = [
    `var<private> ${SHARES}: array<u32, ${layout.total.words || 1}>;`,
    writeRounds(rounds),
    ...code.quadFunctions.map((it) => writeWithGivenShares(code, layout, it)),
  ].join('\n');
  const ofRounds = sum(rounds.map(({ actions }) => 1 + sum(actions.map((it) => it.iterations))));
  return {
    method: 'slices',
    text,
    loopIterations: ofRounds + code.behaviors.loopIterations(code.wrapper.body),
  };
}

function inLockstep(code: InvocationCode): QuadCode {
  const { text, iterations } = new Lockstep(code);
  return { method: 'lockstep', text, loopIterations: iterations };
}
