// Writers for the structs that both TypeScript and WGSL know. WGSL declares them.
import { floatBits } from '../math.js';
import { RECORD_LAYOUTS } from './record-layouts.js';

type Layouts = typeof RECORD_LAYOUTS;
type Member = readonly [offset: number, words: number, type: string];

/** Each becomes a u32 when it is copied to a buffer. A typed array would cost more to make. */
export type Words = readonly number[];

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
  readonly words: Words;
  readonly written?: Key;
}

const FLOAT_TYPES = new Set(['f32', 'vec2f', 'vec3f', 'vec4f']);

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

function zeros(name: RecordName): number[] {
  return new Array<number>(RECORD_WORDS[name]).fill(0);
}

function write(name: RecordName, words: number[], values: object): Words {
  const members = recordMembers(name);
  for (const key in values) {
    const { 0: offset, 2: type } = members[key] as Member;
    const value = (values as Record<string, number | boolean | ArrayLike<number>>)[key] ?? 0;
    const toWord = FLOAT_TYPES.has(type) ? floatBits : Number;
    if (typeof value !== 'object') words[offset] = toWord(+value);
    else for (let at = 0; at < value.length; at++) words[offset + at] = toWord(value[at] as number);
  }
  return words;
}

export function encodeRecord<Name extends RecordName>(
  name: Name,
  values: RecordValues<Name>,
): Words {
  return write(name, zeros(name), values);
}

export function beginRecord<Name extends RecordName, Key extends keyof RecordValues<Name>>(
  name: Name,
  values: Pick<RecordValues<Name>, Key>,
): PartialRecord<Name, Key> {
  return { name, words: write(name, zeros(name), values) };
}

export function completeRecord<Name extends RecordName, Key extends keyof RecordValues<Name>>(
  { name, words }: PartialRecord<Name, Key>,
  rest: Omit<RecordValues<Name>, NoInfer<Key>>,
): Words {
  return write(name, words.slice(), rest);
}
