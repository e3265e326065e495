// What each built-in function that looks across a quad needs of the other lanes. The quad works out a
// few shares from its four operands, and each lane makes its result from those.
import { LANE } from '../emit/invocation-state.js';
import { fail } from '../error.js';
import { IMPLICIT_LEVEL_SAMPLES, QUAD_ALL, QUAD_MOVES } from '../semantics/predeclared.js';
import { asFloat, asNumeric, numericValue } from '../semantics/value-types.js';
import type { Call } from '../syntax/ast.js';
import type { InvocationCode } from './invocation-code.js';
import type { Lanes, QuadBuiltin } from './shares.js';
import { describeTextureSample } from './texture-samples.js';

type LaneValue = (operands: Lanes) => string;

const QUAD = [0, 1, 2, 3];
const IS_RIGHT = `(${LANE} & 1u) != 0u`;
const IS_BELOW = `${LANE} > 1u`;
const SWAPS: Readonly<Record<string, number>> = { quadSwapX: 1, quadSwapY: 2, quadSwapDiagonal: 3 };

export function describeQuadBuiltin(code: InvocationCode, call: Call): QuadBuiltin {
  const { name } = call.callee;
  if (IMPLICIT_LEVEL_SAMPLES.has(name)) return describeTextureSample(code, call);
  const [operand = call, id = call] = call.arguments;
  const given = code.types.of(operand);
  const { scalar, components, columns } = asNumeric(given);
  // The device never sees a quad operation, so it cannot judge the operand.
  if (QUAD_MOVES.has(name) && (given.kind !== 'numeric' || columns || scalar === 'bool'))
    fail(call, `'${name}' takes a number or a vector of numbers`);
  const isDerivative = !name.includes('quad');
  const type = numericValue(isDerivative ? asFloat(scalar) : scalar, components);
  const describe = (values: readonly LaneValue[], ...choices: string[]): QuadBuiltin => ({
    operand,
    operandType: type,
    laneCount: isDerivative && choices.length === 0 ? 3 : 4,
    shares: values.map((value) => ({ type, value })),
    result: (shares) => choose(shares, choices),
    cost: 0,
  });

  if (name === QUAD_ALL) return describe([(lanes) => lanes.join(' & ')]);
  if (name === 'quadBroadcast') {
    const lane = code.evaluator.integerOf(id, 'the lane of quadBroadcast');
    if (lane > 3) fail(id, 'the lane of quadBroadcast must be 0 to 3');
    return describe([(lanes) => `${lanes[lane]}`]);
  }
  const swap = SWAPS[name];
  if (swap)
    return describe(
      QUAD.map((lane) => (lanes) => `${lanes[lane ^ swap]}`),
      IS_BELOW,
      IS_RIGHT,
    );
  const inLane = (lane: number): LaneValue => derivativeInLane(name, lane);
  // Without a suffix a derivative is coarse, which is the fine one of lane 0.
  if (!name.endsWith('Fine')) return describe([inLane(0)]);
  if (name === 'dpdxFine') return describe([0, 2].map(inLane), IS_BELOW);
  if (name === 'dpdyFine') return describe([0, 1].map(inLane), IS_RIGHT);
  return describe(QUAD.map(inLane), IS_BELOW, IS_RIGHT);
}

function derivativeInLane(name: string, lane: number): LaneValue {
  return (lanes) => {
    const dx = `${lanes[lane | 1]} - ${lanes[lane & 2]}`;
    const dy = `${lanes[lane | 2]} - ${lanes[lane & 1]}`;
    return name.startsWith('fwidth')
      ? `abs(${dx}) + abs(${dy})`
      : name.startsWith('dpdx')
        ? dx
        : dy;
  };
}

/** Each choice in turn takes the second half of what is left. */
function choose(values: readonly string[], [choice, ...rest]: readonly string[]): string {
  if (!choice) return values.join();
  const halves = [values.slice(0, values.length / 2), values.slice(values.length / 2)];
  return `select(${halves.map((half) => choose(half, rest)).join(', ')}, ${choice})`;
}
