// Statements with no derivative, in which each lane goes its own way.
import { assign, block, declare, someWord, type Place } from './place.js';
import { WORD } from './value-types.js';

function declarePointer(place: Place): void {
  const { text, type } = place.random.pick(place.values.filter((it) => it.isMutable));
  const part = place.random.oneIn(2) ? type.part?.(text, someWord(place)) : undefined;
  const name = place.newName();
  place.lines.push(`let ${name} = &${part ?? text};`);
  place.values.push({ text: `(*${name})`, type: part ? WORD : type, isMutable: true });
}

function controlFlow(place: Place): string {
  const [word, i] = [someWord(place), place.newName()];
  const body = () => block(place, (it) => assign(it));
  return place.random.oneOf(
    () => `if ${word} % 2 == 0 ${body()}`,
    () =>
      `if ${word} < 20 ${body()} else if ${word} < 40 || mark(${word}) > 3 ${body()} else ${body()}`,
    () =>
      `switch ${word} % 3 { case 0 ${body()} default { if ${word} > 30 { break; } ${body()} } }`,
    () =>
      `for (var ${i} = 0u; ${i} < 3; ${i}++) { if ${i} == ${word} % 4 { continue; } ${body()} }`,
    () => `var ${i} = ${word} % 3; while ${i} > 0 { ${i}--; ${body()} }`,
  );
}

export function laneStatements(place: Place, count: number): void {
  const { random, lines, types } = place;
  for (let index = 0; index < count; index++) {
    random.oneOf<unknown>(
      () => declare(place, 'let', random.pick(types)),
      () => declare(place, 'var', random.pick(types)),
      () => declarePointer(place),
      () => assign(place),
      () => lines.push(controlFlow(place)),
      () => lines.push(`mark(${someWord(place)});`),
    );
  }
}

/** A store, or a discard. No value depends on either. */
export function sideEffect(place: Place): void {
  const { random, lines, isNative } = place;
  const word = someWord(place);
  const store = `words[cell] = words[cell] * 3 + ${word};`;
  if (random.oneIn(3)) lines.push(`if ${word} < 8 { ${isNative ? 'alive = false' : 'discard'}; }`);
  else lines.push(isNative ? `if alive { ${store} }` : store);
}
