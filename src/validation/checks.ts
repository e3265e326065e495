// Each check takes the member's path for its message, and returns the value with its type.
import { fail, refuse, show } from './error.js';
import { nearestName } from './nearest-name.js';

export const MAX_U32 = 0xffffffff;
export const MAX_I32 = 0x7fffffff;
const MAX_F32 = 3.4028234663852886e38;
/** Longer than any list that the API takes, so that an endless iterable gets an error. */
const MAX_LIST_LENGTH = 65536;

export function isIntegerIn(value: unknown, min: number, max: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max;
}

export function checkInteger(
  path: string,
  value: unknown,
  min = 0,
  max = MAX_U32,
  vuid?: string,
): number {
  if (isIntegerIn(value, min, max)) return value;
  return refuse(path, value, `an integer from ${min} to ${max}`, vuid);
}

export function checkMultiple(path: string, value: unknown, unit: number, max = MAX_U32): number {
  const integer = checkInteger(path, value, 0, max);
  return integer % unit === 0 ? integer : refuse(path, value, `a multiple of ${unit}`);
}

export function checkNumber(
  path: string,
  value: unknown,
  min = -MAX_F32,
  max = MAX_F32,
  vuid?: string,
): number {
  if (typeof value === 'number' && value >= min && value <= max) return value;
  const finite = min === -MAX_F32 ? 'a finite number' : `a finite number, at least ${min}`;
  const allowed = max === MAX_F32 ? finite : `a number from ${min} to ${max}`;
  return refuse(path, value, allowed, vuid);
}

export function checkBoolean(path: string, value: unknown): boolean {
  return typeof value === 'boolean' ? value : refuse(path, value, 'true or false');
}

export function checkString(path: string, value: unknown): string {
  return typeof value === 'string' ? value : refuse(path, value, 'a string');
}

export function checkLabel(value: unknown): string {
  return checkString('label', value ?? '');
}

function suggestion(given: unknown, allowed: readonly unknown[]): string {
  const names = allowed.filter((name) => typeof name === 'string');
  const nearest = typeof given === 'string' && nearestName(given, names);
  return nearest ? `. Did you mean ${show(nearest)}?` : '';
}

export function checkOneOf<const Value>(
  path: string,
  value: unknown,
  allowed: readonly Value[],
  vuid?: string,
): Value {
  if (allowed.includes(value as Value)) return value as Value;
  return refuse(
    path,
    value,
    `one of ${allowed.map(show).join(', ')}${suggestion(value, allowed)}`,
    vuid,
  );
}

/** Looks a name up in a table. */
export function checkKey<Entry>(
  path: string,
  value: unknown,
  table: Readonly<Record<string, Entry>>,
): Entry {
  return table[checkOneOf(path, value, Object.keys(table))] as Entry;
}

/** A list or a promise has no wrong member to show that it is no dictionary. */
export function checkObject(path: string, value: unknown): object {
  const isObject = typeof value === 'object' && value !== null;
  if (isObject && !isList(value) && !(value instanceof Promise)) return value;
  return refuse(path, value, 'an object');
}

/** An object with no other members than these, so that a misspelt one cannot pass unnoticed. */
export function checkMembers<const Member extends string>(
  path: string,
  value: unknown,
  members: readonly Member[],
): { readonly [Name in Member]?: unknown } {
  const object = checkObject(path, value);
  for (const [name, member] of Object.entries(object)) {
    if (member === undefined || members.includes(name as Member)) continue;
    const known = members.join(', ') || 'none';
    if (Symbol.toStringTag in object) refuse(path, value, `an object with the members ${known}`);
    const hint = suggestion(name, members);
    fail(`${path} has the unknown member ${show(name)}; its members are ${known}${hint}`);
  }
  return object;
}

export function isList(value: unknown): value is Iterable<unknown> {
  if (typeof value !== 'object' || value === null) return false;
  return typeof (value as Partial<Iterable<unknown>>)[Symbol.iterator] === 'function';
}

/** Copies an iterable, checking each item. */
export function checkList<Item>(
  path: string,
  value: unknown,
  checkItem: (path: string, item: unknown, index: number) => Item,
): Item[] {
  if (!isList(value)) return refuse(path, value, 'a list');
  const items: Item[] = [];
  for (const item of value) {
    if (items.length === MAX_LIST_LENGTH) fail(`${path} has more than ${MAX_LIST_LENGTH} items`);
    items.push(checkItem(`${path}[${items.length}]`, item, items.length));
  }
  return items;
}

export function checkLength(
  path: string,
  list: readonly unknown[],
  min: number,
  max: number,
  vuid?: string,
): void {
  if (list.length >= min && list.length <= max) return;
  const allowed = min === max ? `${min}` : `${min} to ${max}`;
  fail(`${path} has ${list.length} items, but must have ${allowed}`, vuid);
}

/** Lets null and undefined through a check, as null. */
export function orNull<Item>(
  check: (path: string, item: unknown, index: number) => Item,
): (path: string, item: unknown, index?: number) => Item | null {
  return (path, item, index = 0) =>
    item === null || item === undefined ? null : check(path, item, index);
}
