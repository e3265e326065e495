import { inLane, QUAD_LANES } from '../emit/names.js';
import { isFixedBy } from '../semantics/phases.js';
import type { Call, Expression } from '../syntax/ast.js';
import type { QuadCode } from './quad-code.js';

/** Evaluates the expression in every lane, and returns the name that `inLane` completes. */
export function declareInLanes(code: QuadCode, operand: Expression, conversion: string): string {
  const name = code.emission.names.temporary('operand');
  code.addForEachLane(
    ({ lane, write }) => `let ${inLane(name, lane)} = ${conversion}(${write(operand)});`,
  );
  return name;
}

// Lanes 0 and 1 lie above 2 and 3. A coarse derivative is the fine one of lane 0.

export function differenceInX(operand: string, lane: number): string {
  return `(${inLane(operand, lane | 1)} - ${inLane(operand, lane & 2)})`;
}

export function differenceInY(operand: string, lane: number): string {
  return `(${inLane(operand, lane | 2)} - ${inLane(operand, lane & 1)})`;
}

/** What `dpdx`, `dpdy` or `fwidth` gives in each lane. Without a suffix they are coarse. */
export function writeDerivative(code: QuadCode, call: Call, argument: Expression): string[] {
  const { name } = call.callee;
  // Left alone, an abstract integer would become an i32.
  const conversion = isFixedBy('const', argument) ? '1f * ' : '';
  const operand = declareInLanes(code, argument, conversion);
  const inOneLane = (lane: number): string => {
    const [dx, dy] = [differenceInX(operand, lane), differenceInY(operand, lane)];
    const value = name.startsWith('fwidth')
      ? `abs${dx} + abs${dy}`
      : name.startsWith('dpdx')
        ? dx
        : dy;
    return code.declare('let', 'derivative', value);
  };
  if (name.endsWith('Fine')) return QUAD_LANES.map(inOneLane);
  const shared = inOneLane(0);
  return QUAD_LANES.map(() => shared);
}
