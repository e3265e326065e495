// The code that finds a quad's shares: a function for each round's slice, and one that runs them.
import { range } from '../../../math.js';
import { LANE } from '../../emit/invocation-state.js';
import { spellNumeric } from '../../semantics/value-types.js';
import type { Lanes } from '../shares.js';
import type { Exchange, Step, Variable } from '../steps/steps.js';
import { writeSteps } from '../steps/write-steps.js';
import type { Round } from './rounds.js';
import { loadShare, storeShare, withWords } from './share-layout.js';

/** In estimated operations. Up to here, a call for each lane costs less than the loop would. */
const MAX_UNROLLED_COST = 60;

export function writeRounds(rounds: readonly Round[]): string {
  const written = rounds.map(writeRound);
  return [
    ...written.map(({ slice }) => slice),
    'fn user_prepare_quad() {',
    ...written.map(({ run }) => run),
    '}',
  ].join('\n');
}

function writeRound(round: Round, index: number): { slice: string; run: string } {
  const [name, type] = [`user_slice${index}`, `user_Operands${index}`];
  const members = membersOf(round.steps);
  const owners = new Map([...members].reverse().map(([exchange, member]) => [member, exchange]));
  const taken = new Set(round.actions.flatMap(({ takes }) => takes ?? []));
  const slice = [
    `struct ${type} { ${[...owners].map(([member, it]) => `${member}: ${spellNumeric(it.operandType)}`).join(', ')} }`,
    `fn ${name}(user_next: u32) -> ${type} {`,
    `${LANE} = user_next;`,
    'let user_input = lane_input(user_next);',
    `var user_operands: ${type};`,
    ...[...taken]
      .flatMap((it) => withWords(it.shares, it.firstWord))
      .map((it) => `let ${it.name} = ${loadShare(it)};`),
    writeSteps(round.steps, {
      isDeclared: (it) => it.isPrivate || it.name === 'user_input',
      writeExchange: (it) => `user_operands.${members.get(it)} = ${it.operand.name};`,
    }),
    'return user_operands;',
    '}',
  ];
  const stores = round.exchanges.flatMap((exchange) => {
    const lanes = range(4).map(
      (lane) => `user_lane${lane}.${members.get(exchange)}`,
    ) as unknown as Lanes;
    return withWords(exchange.shares, exchange.firstWord).map((it) =>
      storeShare(it, it.value(lanes)),
    );
  });
  return {
    slice: slice.join('\n'),
    run: ['{', ...runInLanes(round, name, type), ...stores, '}'].join('\n'),
  };
}

/** Each lane's result moves down as the next comes in, since an array with a varying index is slow. */
function runInLanes({ laneCount, actions }: Round, slice: string, type: string): string[] {
  const lanes = range(laneCount).map((lane) => `user_lane${lane}`);
  const isSmall =
    actions.reduce((sum, it) => sum + it.cost, 0) <= MAX_UNROLLED_COST &&
    !actions.some((it) => it.iterations);
  if (isSmall) return lanes.map((it, lane) => `let ${it} = ${slice}(${lane}u);`);
  return [
    ...lanes.map((it) => `var ${it}: ${type};`),
    'var user_next = 0u;',
    'loop {',
    ...lanes.map((it, lane) => `${it} = ${lanes[lane + 1] ?? `${slice}(user_next)`};`),
    `continuing { user_next++; break if user_next == ${laneCount}u; }`,
    '}',
  ];
}

/** Exchanges of one value, such as `dpdx(v)` and `dpdy(v)`, have one member of the operands. */
function membersOf(
  steps: readonly Step[],
  members = new Map<Exchange, string>(),
): Map<Exchange, string> {
  const current = new Map<Variable, string>();
  for (const step of steps) {
    if (step.kind === 'exchange') {
      const member = current.get(step.operand) ?? `operand${members.size}`;
      current.set(step.operand, member);
      members.set(step, member);
    } else if (step.kind === 'guarded') {
      membersOf(step.steps, members);
      current.clear();
    } else if (step.kind === 'action')
      for (const { variable } of step.writes) current.delete(variable);
  }
  return members;
}
