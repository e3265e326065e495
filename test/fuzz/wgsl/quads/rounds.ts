// A round is a few exchanges whose operands are all fixed before the first. So a shader of n rounds
// has derivatives that depend on each other exactly n deep.
import { anyExchange, exchangeOf, type Exchange } from './exchanges.js';
import { laneStatements } from './lane-statements.js';
import { assign, block, declare, someWord, steadyTest, wordOf } from './place.js';
import type { Place, Value } from './place.js';
import { WORD } from './value-types.js';

/** Writes the statements of an exchange, once its operands are fixed. */
type Use = (place: Place) => void;

export type CallKind = 'once' | 'twice' | 'pointer';

export const TRAIL: Value = { text: 'trail', type: WORD, isMutable: true };

function take(place: Place, { text, isSteady }: Exchange): string {
  const name = declare(place, 'let', WORD, text).text;
  if (isSteady) place.steady.push(name);
  assign(place, name);
  return name;
}

function inPlace(outer: Place): Use {
  const [word, steady] = [someWord(outer), outer.random.pick(outer.steady)];
  return (place) => void take(place, anyExchange(place, word, steady));
}

/** The quads part ways, each as a whole. */
function inBranch(outer: Place): Use {
  const { random } = outer;
  const [first, second] = [inPlace(outer), inPlace(outer)];
  const test = random.pick([steadyTest(outer), steadyTest(outer), 'SETTING > 2', 'SETTING < 2']);
  const [word, steady] = [someWord(outer), random.pick(outer.steady)];
  return (place) => {
    const [one, other] = [block(place, first), block(place, second)];
    const isOdd = `(${anyExchange(place, word, steady).text}) % 2 == 1`;
    place.lines.push(
      random.oneOf(
        () => `if ${test} ${one}`,
        () => `if ${test} ${one} else ${other}`,
        () => `switch ${steady} % 3 { case 1 ${one} default { if ${test} { break; } ${other} } }`,
        () => `mark(u32(${test} ${random.pick(['&&', '||'])} ${isOdd}));`,
      ),
    );
  };
}

function inFunction(outer: Place, kind: CallKind): Use {
  const { random, types, newName } = outer;
  const named = types.filter((it) => it.name);
  const [given, result, pointee] = [random.pick(named), random.pick(named), random.pick(named)];
  const [name, argument] = [newName(), declare(outer, 'let', given)];
  const target = kind === 'pointer' && declare(outer, 'var', pointee);
  const values: Value[] = [TRAIL, { text: 'given', type: given }];
  if (target) values.push({ text: '(*to)', type: pointee, isMutable: true });
  const leave = (it: Place) => void it.lines.push(`return ${result.make(someWord(it))};`);
  const body = block({ ...outer, values, steady: ['steady'] }, (place) => {
    place.lines.push(`let operand = (${given.toWord('given')} + cell * cell) % 61u;`);
    laneStatements(place, random.below(2));
    if (random.oneIn(2)) place.lines.push(`if ${steadyTest(place)} ${block(place, leave)}`);
    const word = take(place, anyExchange(place, 'operand', 'steady'));
    if (random.oneIn(2)) {
      const early = block(place, leave);
      place.lines.push(`for (var i = 0u; i < 2; i++) { if ${word} % 4 == i ${early} }`);
    }
    place.lines.push(`return ${result.make(word)};`);
  });
  const more = target ? `, to: ptr<function, ${pointee.name}>` : '';
  outer.functions.push(`fn ${name}(given: ${given.name}, steady: u32,
    image: texture_2d_array<f32>, nearest: sampler${more}) -> ${result.name} ${body}`);
  const steadies = (kind === 'once' ? [0] : [0, 1]).map(() => random.pick(outer.steady));
  return (place) => {
    for (const steady of steadies) {
      const operands = `${argument.text}, ${steady}, image, nearest${target ? `, &${target.text}` : ''}`;
      declare(place, 'let', result, `${name}(${operands})`);
    }
  };
}

/** `spine` carries a dependence from each round to the next. */
export function round(place: Place, call?: CallKind): void {
  const { random, lines } = place;
  laneStatements(place, 1 + random.below(3));
  const anyCall = () => inFunction(place, random.pick(['once', 'twice', 'pointer'] as const));
  const other = call
    ? inFunction(place, call)
    : random.oneOf(
        () => inPlace(place),
        () => inBranch(place),
        () => inBranch(place),
        anyCall,
      );
  const spine = exchangeOf(place, someWord(place, 'spine'));
  other(place);
  lines.push(`spine += ${take(place, spine)};`);
}

/** The lanes of a quad go round it equally often. */
export function roundInLoop(outer: Place): void {
  const { random, newName } = outer;
  const [i, count] = [newName(), `1 + ${random.pick(outer.steady)} % 3`];
  const place = { ...outer, steady: [...outer.steady, i] };
  const body = block(place, (it) => {
    if (random.oneIn(2))
      it.lines.push(`if ${steadyTest(it)} { ${random.pick(['break', 'continue'])}; }`);
    round(it);
    it.lines.push(`mark(${it.values.slice(outer.values.length).map(wordOf).join(' + ')});`);
  });
  outer.lines.push(
    random.oneOf(
      () => `for (var ${i} = 0u; ${i} < 2; ${i}++) ${body}`,
      () => `for (var ${i} = 0u; ${i} < ${count}; ${i}++) ${body}`,
      () => `var ${i} = 0u; loop { ${body}
        continuing { ${block(place, (it) => inPlace(it)(it))} ${i}++; break if ${i} >= ${count}; } }`,
    ),
  );
}
