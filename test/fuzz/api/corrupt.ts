// Spoils the arguments of a valid call, in the ways that plain JavaScript can.
import type { Random } from '../random.js';

type Container = Record<string | number, unknown>;

const NUMBERS = [
  ...[0, -0, 1, -1, 2, 3, 4, 8, 15, 16, 17, 32, 33, 255, 256, 2048, 16384, 65535, 65536],
  ...[0.5, 1e-45, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), 2 ** 32 - 1, 2 ** 32, 2 ** 53, 3e38, 1e300],
  ...[NaN, Infinity, -Infinity],
];

function cyclic() {
  const list: unknown[] = [];
  list.push(list, list);
  return list;
}

function* endless() {
  for (;;) yield 1;
}

const oddValues = (): unknown[] => [
  ...[undefined, null, true, false, 1n, Symbol('odd'), () => 1, Promise.resolve(1), new Date(0)],
  ...['', '1', 'constructor', '__proto__', '*/ }\n${x} #if', 'x'.repeat(100_000), '\ud800'],
  ...[[], [[]], [null], [undefined], new Array(3), new Array(2 ** 32 - 1), cyclic(), endless()],
  ...[{}, Object.create(null), { length: 2 }, { [Symbol.iterator]: 1 }, { constructor: null }],
  ...[new Map([[1, 2]]), new Set([1]), new Float32Array(4), new Uint32Array(2), new ArrayBuffer(8)],
  ...[Object(1), Object('auto'), new DataView(new ArrayBuffer(8)), new BigUint64Array(2)],
];

function isContainer(value: unknown): value is Container {
  if (Array.isArray(value)) return value.length < 1000 && value[0] !== value;
  return value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;
}

function copy(value: unknown): unknown {
  if (!isContainer(value)) return value;
  if (Array.isArray(value)) return value.map(copy);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]));
}

export interface Place {
  readonly container: Container;
  readonly key: string;
  readonly path: string;
}

export function placesIn(container: unknown, path = 'arguments'): Place[] {
  if (!isContainer(container)) return [];
  return Object.keys(container).flatMap((key) => [
    { container, key, path: `${path}.${key}` },
    ...placesIn(container[key], `${path}.${key}`),
  ]);
}

/** `others` are values from elsewhere in the program, which are often right in kind. */
function replacement(random: Random, old: unknown, others: readonly unknown[]): unknown {
  const alike = others.filter((it) => typeof it === typeof old);
  const isList = Array.isArray(old);
  return random.oneOf<unknown>(
    () => random.pick(oddValues()),
    () => random.pick([undefined, null, random.pick(NUMBERS), copy(random.pick(others))]),
    alike.length > 0 && (() => copy(random.pick(alike))),
    typeof old === 'boolean' && (() => !old),
    typeof old === 'number' && (() => random.pick(NUMBERS)),
    typeof old === 'number' && (() => random.pick([old + 1, old - 1, old * 2, old / 2, old + 4])),
    typeof old === 'string' && (() => `${old}s`),
    isList && (() => random.pick([old.slice(1), [...old, ...old], old.toReversed()])),
    isList && (() => random.pick([new Set(old), old.values(), Array(40).fill(old[0])])),
    !isList && isContainer(old) && (() => random.pick([{ ...old, odd: 1 }, Object.create(old)])),
  );
}

/** A copy of the arguments with one value changed, and where that is. */
export function corrupt(random: Random, valid: readonly unknown[], others: readonly unknown[]) {
  const changed = valid.length > 0 ? valid.map(copy) : [undefined];
  const place = random.pick(placesIn(changed));
  place.container[place.key] = replacement(random, place.container[place.key], others);
  return { changed, place };
}

export function describeValue(value: unknown, depth = 3): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (typeof value !== 'object' || value === null) return String(value);
  if (!isContainer(value) || depth === 0) return Object.prototype.toString.call(value);
  const items = Object.entries(value).map(([key, it]) => `${key}: ${describeValue(it, depth - 1)}`);
  return `${Array.isArray(value) ? 'list ' : ''}{ ${items.join(', ')} }`;
}
