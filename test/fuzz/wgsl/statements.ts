// Random statements. Every loop ends within three rounds.
import { atomicUpdate, condition, reference, steadyValue } from './expressions.js';
import { storageReference, sum, value } from './expressions.js';
import { declare, diverged, inside, mayNameBuffer, type Kind, type Place } from './place.js';

export function statements(place: Place): string {
  return Array.from({ length: 1 + place.plan.random.below(3) }, () => statement(place)).join('\n');
}

const block = (place: Place, changes?: Partial<Place>) =>
  `{ ${statements(inside(place, changes))} }`;

function declaration(place: Place): string {
  const [keyword, kind, rest] = place.plan.random.oneOf<[string, Kind, string]>(
    () => ['let', 'value', `= ${sum(place)}`],
    () => ['const', 'steady', '= 2u'],
    () => ['var', 'word', `: Word = ${sum(place)}`],
    () => ['var', 'pair', `= vec2u(${sum(place, 1)}, ${sum(place, 1)})`],
    () => ['var', 'box', `= Box(${sum(place, 1)}, List())`],
    () => ['let', 'pointer', `= &${place.plan.random.pick(['local', 'trail'])}`],
  );
  return `${keyword} ${declare(place, kind)} ${rest};`;
}

/** The native copy follows WGSL's definition of the assignment, and then asks the flag. */
function store(place: Place): string {
  const operator = place.plan.random.pick(['', '+', '^']);
  const [target, source] = [storageReference(place, 1), sum(place)];
  if (!place.plan.isNative) return `${target} ${operator}= ${source};`;
  const result = operator ? `*to ${operator} (${source})` : source;
  return `{ let to = &${target}; let stored = ${result}; if alive == 1u { *to = stored; } }`;
}

function end({ plan }: Place): string {
  const kinds = plan.derivatives === 'exact' ? ['discard'] : ['discard', 'terminateInvocation()'];
  const [victim, own] = [plan.random.below(16), plan.random.pick(kinds)];
  return `if own % 16u == ${victim}u { ${plan.isNative ? 'alive = 0u' : own}; }`;
}

function jump(place: Place): string {
  const { random } = place.plan;
  const test = condition(place, 1, place.isUniform || random.oneIn(3));
  const word = random.pick(place.jumps);
  return `if ${test} { ${word === 'return' ? `return ${sum(place, 1)}` : word}; }`;
}

/** Often the same in all lanes, so that uniform and divergent flow get mixed. */
function branching(place: Place): [isSteady: boolean, within: Place] {
  const isSteady = place.plan.random.oneIn(place.isUniform ? 2 : 3);
  return [isSteady, isSteady ? place : diverged(place)];
}

function ifStatement(place: Place): string {
  const [isSteady, within] = branching(place);
  const head = `if ${condition(place, 1, isSteady)} ${block(within)}`;
  return place.plan.random.oneOf(
    () => head,
    () => `${head} else ${block(within)}`,
    () => `${head} else ${ifStatement(within)}`,
  );
}

function switchStatement(place: Place): string {
  const [isSteady, within] = branching(place);
  const selector = isSteady ? steadyValue(place) : value(place);
  const labels = place.plan.random.pick([
    ['case 0u, 3u:', 'default'],
    ['case 1, default,', 'case TWO'],
    ['default:', 'case 1', 'case 2'],
  ]);
  const clauses = labels.map(
    (it) => `${it} ${block(within, { jumps: [...within.jumps, 'break'] })}`,
  );
  return `switch ${selector} % 4u { ${clauses.join(' ')} }`;
}

function loop(outer: Place): string {
  const { plan } = outer;
  const [isSteady, within] = branching(outer);
  const i = `i${plan.serial++}`;
  const place = { ...within, scope: new Map(within.scope).set(i, isSteady ? 'steady' : 'value') };
  const jumps = [...place.jumps.filter((it) => it === 'return'), 'break', 'continue'];
  const body = block(place, { jumps });
  const test = `${i} < 2u${isSteady ? '' : ` && (${condition(place)})`}`;
  const step = isSteady ? `${i}++` : `${i} += 1u + (${value(place)} & 1u)`;
  return plan.random.oneOf(
    () => `for (var ${i} = 0u; ${i} < 2u; ${i}++) ${body}`,
    () => `for (var ${i} = 0u; ${test}; ${step}) ${body}`,
    () => `var ${i} = 0u; while ${test} { ${step}; ${body} }`,
    () => `var ${i} = 0u; loop { ${body}
      continuing { ${block(place, { jumps: [] })} ${step}; break if !(${test}); } }`,
  );
}

function statement(place: Place): string {
  const { plan } = place;
  const { random } = plan;
  if (place.depth > 0 && random.oneIn(2)) {
    return random.pick([ifStatement, switchStatement, loop, block])(place);
  }
  return random.oneOf(
    () => `local = local * 3u + ${value(place)};`,
    () => `${reference(place, 1)} ${random.pick(['=', '+=', '^='])} ${sum(place)};`,
    () => `${reference(place, 1)}${random.pick(['++', '--'])};`,
    () => `${random.pick(['', '_ = '])}mark(${sum(place)});`,
    () => declaration(place),
    () => declaration(place),
    // A count that some lanes skip would no longer be steady.
    () => (plan.derivatives === 'exact' ? 'trail += steady;' : 'steady++;'),
    place.jumps.length > 0 && (() => jump(place)),
    place.jumps.length > 0 && (() => jump(place)),
    plan.ends && (() => end(place)),
    plan.stores && (() => store(place)),
    mayNameBuffer(place) && (() => `${atomicUpdate(place, 1)};`),
  );
}
