// Writers for the structs that both TypeScript and WGSL know. WGSL declares them.
import { floatBits } from '../math.js';
import { RECORD_LAYOUTS } from './record-layouts.js';

type Layouts = typeof RECORD_LAYOUTS;
type Member = readonly [offset: number, words: number, type: string];

export type RecordName = keyof Layouts;

/** A member that is a struct takes its encoded words. */
export type RecordValues<Name extends RecordName> = {
  readonly [Key in keyof Layouts[Name]]: Layouts[Name][Key] extends readonly [number, 1, string]
    ? number | boolean
    : ArrayLike<number>;
};

/** A record with only the members `Key` written, which many others can start from. */
export interface PartialRecord<Name extends RecordName, Key> {
  readonly name: Name;
  readonly words: Uint32Array;
  readonly written?: Key;
}

export function recordMembers(name: RecordName): Readonly<Record<string, Member>> {
  return RECORD_LAYOUTS[name];
}

/** Records lie packed in the scratch, so the padding after the last member does not count. */
export const RECORD_WORDS = Object.fromEntries(
  Object.entries(RECORD_LAYOUTS).map(([name, members]) => [
    name,
    Math.max(...Object.values<Member>(members).map(([offset, words]) => offset + words)),
  ]),
) as Readonly<Record<RecordName, number>>;

export function memberOffset<Name extends RecordName>(
  name: Name,
  key: keyof Layouts[Name] & string,
): number {
  return (recordMembers(name)[key] as Member)[0];
}

/** As WGSL spells a record's or a member's name in identifiers. */
export function snakeCase(name: string): string {
  return name.replace(/\B([A-Z]|\d+)/g, '_$1').toLowerCase();
}

function write(name: RecordName, words: Uint32Array, values: object): Uint32Array {
  const members = recordMembers(name);
  for (const key in values) {
    const member = members[key] as Member;
    const value = (values as Record<string, number | ArrayLike<number>>)[key];
    const isFloat = member[2] === 'f32' || member[2].endsWith('f');
    if (typeof value !== 'object')
      words[member[0]] = isFloat ? floatBits(Number(value)) : Number(value);
    else words.set(isFloat ? Array.from(value, floatBits) : value, member[0]);
  }
  return words;
}

export function encodeRecord<Name extends RecordName>(
  name: Name,
  values: RecordValues<Name>,
): Uint32Array {
  return write(name, new Uint32Array(RECORD_WORDS[name]), values);
}

export function beginRecord<Name extends RecordName, Key extends keyof RecordValues<Name>>(
  name: Name,
  values: Pick<RecordValues<Name>, Key>,
): PartialRecord<Name, Key> {
  return { name, words: write(name, new Uint32Array(RECORD_WORDS[name]), values) };
}

export function completeRecord<Name extends RecordName, Key extends keyof RecordValues<Name>>(
  { name, words }: PartialRecord<Name, Key>,
  rest: Omit<RecordValues<Name>, NoInfer<Key>>,
): Uint32Array {
  return write(name, words.slice(), rest);
}
