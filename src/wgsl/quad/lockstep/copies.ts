// A variable that outlives a stretch has a copy for each lane.
import type { Lanes } from '../shares.js';
import type { Variable } from '../steps/steps.js';

/** Four copies of this take half of the 8,192 bytes that WGSL promises in each address space. */
export const MAX_BYTES_IN_ONE_SPACE = 1024;
/** A CPU's compiler takes a moved value apart, and needs seconds for one of a few kilobytes. */
const MAX_BYTES_IN_ONE_MOVE = 256;

/** Between stretches, the variable itself is lane 0's. */
export function copiesOf({ name }: Variable): Lanes {
  return [name, `${name}_lane1`, `${name}_lane2`, `${name}_lane3`];
}

export function isBulky({ layout }: Variable): boolean {
  return !!layout && layout.size > MAX_BYTES_IN_ONE_MOVE;
}

/** A bulky array rotates an element at a time. Anything else needs no loop. */
export function iterationsOfRotation(variable: Variable): number {
  const { layout } = variable;
  return (isBulky(variable) && layout?.kind === 'array' && layout.count) || 0;
}

/** Takes the next lane's value in hand. Four of these leave every copy where it was. */
export function rotation(variable: Variable): string {
  const count = iterationsOfRotation(variable);
  const loop = count > 0 ? `for (var user_at = 0; user_at < ${count}; user_at++) ` : '';
  const places = copiesOf(variable).map((it) => (loop ? `${it}[user_at]` : it));
  const moves = places.map((it, lane) => `${it} = ${places[lane + 1] ?? 'user_done'};`);
  return `${loop}{ let user_done = ${places[0]}; ${moves.join(' ')} }`;
}
