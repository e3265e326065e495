import type { Random } from '../../random.js';
import { WORD, type ValueType } from './value-types.js';

export interface Value {
  readonly text: string;
  readonly type: ValueType;
  readonly isMutable?: boolean;
}

/** What may be written at one point of a function. */
export interface Place {
  readonly random: Random;
  /** The copy for the native pipeline, which has no quad operations and does not discard. */
  readonly isNative: boolean;
  readonly hasHalves: boolean;
  readonly types: readonly ValueType[];
  readonly newName: () => string;
  /** Takes the declarations of module scope. */
  readonly functions: string[];
  readonly values: Value[];
  /** Names of u32 values on which the lanes of a quad agree. */
  readonly steady: string[];
  readonly lines: string[];
}

/** The text of a block. */
export function block(outer: Place, write: (place: Place) => void): string {
  const place = { ...outer, values: [...outer.values], steady: [...outer.steady], lines: [] };
  write(place);
  return `{\n${place.lines.join('\n')}\n}`;
}

export const wordOf = ({ type, text }: Value) => type.toWord(text);

/** Declares a u32 below 64 that depends on a value in scope, and on `more`. */
export function someWord(place: Place, more = 'cell'): string {
  const name = place.newName();
  place.lines.push(
    `let ${name} = (${wordOf(place.random.pick(place.values))} * 5u + ${more}) % 61u;`,
  );
  return name;
}

export function declare(
  place: Place,
  keyword: 'let' | 'var',
  type: ValueType,
  initializer = type.make(someWord(place)),
): Value {
  const text = place.newName();
  const annotation = type.name && place.random.oneIn(2) ? `: ${type.name}` : '';
  place.lines.push(`${keyword} ${text}${annotation} = ${initializer};`);
  const value = { text, type, isMutable: keyword === 'var' };
  place.values.push(value);
  return value;
}

/** Changes a variable in scope, or a part of it, by a word. */
export function assign(place: Place, word = someWord(place)): void {
  const { text, type } = place.random.pick(place.values.filter((it) => it.isMutable));
  const part = type === WORD ? text : place.random.oneIn(2) && type.part?.(text, word);
  place.lines.push(part ? `${part} += ${word};` : `${text} = ${type.make(word)};`);
}

export function steadyTest({ random, steady }: Place): string {
  return `(${random.pick(steady)} + ${random.below(3)}u) % 3u != 0u`;
}
