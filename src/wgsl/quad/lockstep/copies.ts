// A variable that outlives a stretch has a copy for each lane.
import { range } from '../../../math.js';
import type { Lanes } from '../quad-builtins.js';
import type { Variable } from '../steps/steps.js';

/** Four copies of this take half of the 8,192 bytes that WGSL promises in each address space. */
export const MAX_BYTES_IN_ONE_SPACE = 1024;
/** A CPU's compiler takes a moved value apart, and needs seconds for one of a few kilobytes. */
const MAX_BYTES_IN_ONE_MOVE = 256;
const ELEMENTS_PER_ITERATION = 8;

/** Between stretches, the variable itself is lane 0's. */
export function copiesOf({ name }: Variable): Lanes {
  return [name, `${name}_lane1`, `${name}_lane2`, `${name}_lane3`];
}

export function isBulky({ layout }: Variable): boolean {
  return !!layout && layout.size > MAX_BYTES_IN_ONE_MOVE;
}

/** A bulky array rotates in a loop. Anything else has no iterations. */
export function iterationsOfRotation(variable: Variable): number {
  return isBulky(variable) ? Math.floor(elementsOf(variable) / ELEMENTS_PER_ITERATION) : 0;
}

/** Takes the next lane's value in hand. Four of these leave every copy where it was. */
export function rotation(variable: Variable): string {
  const rotate = (part: string): string => {
    const places = copiesOf(variable).map((it) => it + part);
    const moves = places.map((it, lane) => `${it} = ${places[lane + 1] ?? 'user_done'};`);
    return `{ let user_done = ${places[0]}; ${moves.join(' ')} }`;
  };
  const inLoop = iterationsOfRotation(variable) * ELEMENTS_PER_ITERATION;
  if (inLoop === 0) return rotate('');
  return [
    `for (var user_at = 0; user_at < ${inLoop}; user_at += ${ELEMENTS_PER_ITERATION}) {`,
    ...range(ELEMENTS_PER_ITERATION).map((it) => rotate(`[user_at + ${it}]`)),
    '}',
    ...range(elementsOf(variable) - inLoop).map((it) => rotate(`[${inLoop + it}]`)),
  ].join('\n');
}

function elementsOf({ layout }: Variable): number {
  return (layout?.kind === 'array' && layout.count) || 0;
}
