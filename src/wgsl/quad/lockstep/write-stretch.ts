// Inside a stretch, a variable's own name holds the value of the lane in hand. So the shader's code
// stands once and unchanged, and nothing is indexed by the lane.
import { range, sum } from '../../../math.js';
import { LANE } from '../../emit/invocation-state.js';
import { spellNumeric } from '../../semantics/value-types.js';
import type { InvocationCode } from '../invocation-code.js';
import { allSteps, type CommonValue, type Variable } from '../steps/steps.js';
import { writeSteps } from '../steps/write-steps.js';
import { copiesOf, isBulky, rotation } from './copies.js';
import { variablesIn, type Stretch } from './stretches.js';

/** Up to here, in estimated operations, a loop over the lanes would cost about as much as its body. */
const MAX_CALLED_COST = 450;
/** A compiler inlines every call, so these bound what the calls add to its work. */
const MAX_CALLED = { totalCost: 8000, operands: 32 };
/** What a stretch adds to that total beside its own cost. */
const CALL_COST = 20;

/** What surrounds a stretch in its function. */
export interface Surroundings {
  hasCopies(variable: Variable): boolean;
  readonly commons: readonly CommonValue[];
}

export class StretchWriter {
  private calledCost = 0;

  constructor(private readonly code: InvocationCode) {}

  write(stretch: Stretch, { hasCopies, commons }: Surroundings): string {
    const body = writeSteps(stretch.steps, { isDeclared: (it) => it.isPrivate || hasCopies(it) });
    const lasting = [...variablesIn(stretch)].filter(hasCopies);
    const actions = allSteps(stretch.steps).filter((it) => it.kind === 'action');
    const cost = sum(actions.map((it) => it.cost));
    const isSmall =
      this.calledCost < MAX_CALLED.totalCost &&
      lasting.length + commons.length <= MAX_CALLED.operands &&
      cost <= MAX_CALLED_COST &&
      actions.every((it) => it.iterations === 0) &&
      lasting.every((it) => typeNameOf(it) !== undefined && !isBulky(it));
    if (!isSmall) return loopOverLanes(body, lasting);

    this.calledCost += cost + CALL_COST;
    const shares = [...new Set(actions.flatMap(({ takes }) => takes?.shares ?? []))];
    const given = [
      ...commons,
      ...shares.map(({ name, type }) => ({ name, type: spellNumeric(type) })),
    ];
    const written = new Set(actions.flatMap(({ writes }) => writes.map((it) => it.variable)));
    return this.callForEachLane(body, lasting, written, given);
  }

  private callForEachLane(
    body: string,
    lasting: readonly Variable[],
    written: ReadonlySet<Variable>,
    given: readonly CommonValue[],
  ): string {
    const name = this.code.temporary('stretch');
    const locals = lasting.filter((it) => !it.isPrivate);
    const changed = locals.filter((it) => written.has(it));
    const parameters = [
      ...given.map((it) => `${it.name}: ${it.type}`),
      ...locals.map((it) =>
        written.has(it)
          ? `${it.name}_given: ptr<function, ${typeNameOf(it)}>`
          : `${it.name}_given: ${typeNameOf(it)}`,
      ),
    ];
    const loads = locals.map(
      (it) => `var ${it.name} = ${written.has(it) ? '*' : ''}${it.name}_given;`,
    );
    const stores = changed.map((it) => `*${it.name}_given = ${it.name};`);
    this.code.support.add(
      [`fn ${name}(${parameters.join(', ')}) {`, ...loads, body, ...stores, '}'].join('\n'),
    );

    const rotations = lasting.filter((it) => it.isPrivate).map(rotation);
    const callIn = (lane: number): string => {
      const operands = [
        ...given.map((it) => it.name),
        ...locals.map((it) => (written.has(it) ? '&' : '') + copiesOf(it)[lane]),
      ];
      return [`${LANE} = ${lane}u; ${name}(${operands.join(', ')});`, ...rotations].join('\n');
    };
    return range(4).map(callIn).join('\n');
  }
}

function typeNameOf(variable: Variable): string | undefined {
  const zero = variable.zero();
  return zero.endsWith('()') ? zero.slice(0, -2) : undefined;
}

function loopOverLanes(body: string, lasting: readonly Variable[]): string {
  const next = `${LANE}++; break if ${LANE} == 4u;`;
  return [
    `${LANE} = 0u; loop {`,
    body,
    'continuing {',
    ...lasting.map(rotation),
    `${next} } }`,
  ].join('\n');
}
