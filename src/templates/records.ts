// Writers for the structs that both TypeScript and WGSL know. WGSL declares them.
import { floatBits, range } from '../math.js';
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
    : Words;
};

/** A record with only the members `Key` written, which many others can start from. */
export interface PartialRecord<Name extends RecordName, Key> {
  readonly name: Name;
  readonly words: Words;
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

/** What writing a record needs at hand. Each draw writes several. */
interface Writer {
  readonly zeros: Words;
  /** By member: its offset, or the complement of that for floats. */
  readonly places: ReadonlyMap<string, number>;
}

const WRITERS = new Map(
  Object.entries(RECORD_WORDS).map(([name, count]): [string, Writer] => {
    const members = Object.entries(recordMembers(name as RecordName));
    const places = members.map(
      ([key, [at, , type]]) => [key, /^(f32|vec\df)$/.test(type) ? ~at : at] as const,
    );
    return [name, { zeros: range(count).map(() => 0), places: new Map(places) }];
  }),
);

function write(name: RecordName, begun: Words | null, values: object): Words {
  const { zeros, places } = WRITERS.get(name) as Writer;
  const words = (begun ?? zeros).slice();
  for (const key in values) {
    const place = places.get(key) as number;
    const value = (values as Record<string, number | boolean | Words>)[key] ?? 0;
    if (typeof value !== 'object') {
      if (place < 0) words[~place] = floatBits(+value) | 0;
      else words[place] = +value | 0;
    } else if (place < 0) value.forEach((it, at) => (words[~place + at] = floatBits(it) | 0));
    else for (let at = 0; at < value.length; at++) words[place + at] = (value[at] as number) | 0;
  }
  return words;
}

export function encodeRecord<Name extends RecordName>(
  name: Name,
  values: RecordValues<Name>,
): Words {
  return write(name, null, values);
}

export function beginRecord<Name extends RecordName, Key extends keyof RecordValues<Name>>(
  name: Name,
  values: Pick<RecordValues<Name>, Key>,
): PartialRecord<Name, Key> {
  return { name, words: write(name, null, values) };
}

export function completeRecord<Name extends RecordName, Key extends keyof RecordValues<Name>>(
  { name, words }: PartialRecord<Name, Key>,
  rest: Omit<RecordValues<Name>, NoInfer<Key>>,
): Words {
  return write(name, words, rest);
}
