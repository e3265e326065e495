// WebGPU converts what it is given, throws a TypeError where it cannot, and ignores members that
// it does not know. The rasterizer does none of that, so arguments are copied by WebIDL's rules first.

export type Convert = (value: never) => unknown;

export const asGiven = <Value>(value: Value): Value => value;

function inRange(value: unknown, least: number, most: number): number {
  const integer = Math.trunc(+(value as number)) + 0;
  if (integer >= least && integer <= most) return integer;
  throw new TypeError(`${String(value)} is not an integer from ${least} to ${most}`);
}

export function toU32(value: unknown): number {
  return typeof value === 'number' && value >>> 0 === value
    ? value >>> 0
    : inRange(value, 0, 2 ** 32 - 1);
}

export const toI32 = (value: unknown): number => inRange(value, -(2 ** 31), 2 ** 31 - 1);
export const toU64 = (value: unknown): number => inRange(value, 0, Number.MAX_SAFE_INTEGER);

export function toOptionalU64(value: unknown): number | undefined {
  return value === undefined ? undefined : toU64(value);
}

export function toDouble(value: unknown): number {
  const number = +(value as number);
  if (!Number.isFinite(number)) throw new TypeError(`${String(value)} is not a finite number`);
  return number;
}

/** WebGPU rounds to single precision before it checks a range. */
export function toFloat(value: unknown): number {
  return toDouble(Math.fround(toDouble(value)));
}

export function toLabel(value: unknown = ''): string {
  return String(value);
}

export function toEnum<Word extends string>(...words: Word[]): (value: unknown) => Word {
  return (value) => {
    const word = String(value) as Word;
    if (words.includes(word)) return word;
    throw new TypeError(`'${word}' is not one of ${words.join(', ')}`);
  };
}

/** The methods with a required argument that may be undefined, so that only the count shows it missing. */
const REQUIRED_ARGUMENTS: Record<string, number> = {
  getBindGroupLayout: 1,
  insertDebugMarker: 1,
  pushDebugGroup: 1,
  setBindGroup: 2,
  setVertexBuffer: 2,
};

export function checkArgumentCount(method: string, count: number): void {
  const required = REQUIRED_ARGUMENTS[method] ?? 0;
  if (count < required)
    throw new TypeError(`${method} got ${count} of its ${required} required arguments`);
}

/** The value, if it is of one of the interfaces. Not every runtime has their globals. */
export function toInterface<Value>(value: Value, ...names: `GPU${string}`[]): Value {
  const isOf = (name: string): boolean =>
    value instanceof (Reflect.get(globalThis, name) ?? Object);
  if (names.some(isOf)) return value;
  throw new TypeError(`Expected a ${names.join(' or a ')}, but got ${String(value)}`);
}

/** Copies the members that are present: those of `converted` through it, and `plain` as given. */
export function dictionary<Result = Record<string, unknown>>(
  converted: Record<string, Convert>,
  plain: readonly string[] = [],
  required: readonly string[] = [],
): (value: object | null | undefined) => Result {
  const members = [...Object.entries(converted), ...plain.map((name) => [name, asGiven] as const)];
  return (value) => {
    if (value != null && Object(value) !== value) {
      throw new TypeError(`Expected a dictionary, but got ${String(value)}`);
    }
    const copy: Record<string, unknown> = {};
    for (const [name, convert] of members) {
      const member = (value as Record<string, never> | null | undefined)?.[name];
      if (member !== undefined) copy[name] = convert(member);
      else if (required.includes(name)) throw new TypeError(`The member '${name}' is required`);
    }
    return copy as Result;
  };
}

export function toList<Item, Result>(
  items: Iterable<Item>,
  convert: (item: Item) => Result,
): Result[] {
  if (typeof items !== 'object') throw new TypeError(`Expected a list, but got ${String(items)}`);
  return [...items].map((item) => convert(item));
}

export function sequence(convert: Convert): (items: Iterable<never>) => unknown[] {
  return (items) => toList(items, convert);
}

export function nullable(convert: Convert): Convert {
  return (value) => (value == null ? null : convert(value));
}

function withLength<Item>(items: Iterable<Item>, least: number, most: number): Item[] {
  const list = [...items];
  if (list.length >= least && list.length <= most) return list;
  throw new TypeError(`The list has ${list.length} numbers, but must have ${least} to ${most}`);
}

export function toColor(color: GPUColor): number[] {
  const components = Symbol.iterator in color ? color : [color.r, color.g, color.b, color.a];
  return withLength(components, 4, 4).map(toDouble);
}

export type Triple = [number, number, number];

export function toExtent(size: GPUExtent3DStrict): Triple {
  const [width, height = 1, depth = 1] =
    Symbol.iterator in size
      ? withLength(size, 1, 3)
      : [size.width, size.height, size.depthOrArrayLayers];
  return [toU32(width), toU32(height), toU32(depth)];
}

export function toOrigin(given?: GPUOrigin3D | null): Triple {
  const origin = given ?? {};
  const [x = 0, y = 0, z = 0] =
    Symbol.iterator in origin ? withLength(origin, 0, 3) : [origin.x, origin.y, origin.z];
  return [toU32(x), toU32(y), toU32(z)];
}

/** The bytes that `writeBuffer` and `setImmediates` take from their last three arguments. */
export function toBytes(data: GPUAllowSharedBufferSource, offset = 0, size?: number): Uint8Array {
  const view = ArrayBuffer.isView(data) ? data : new DataView(data);
  const unit = (view as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? 1;
  const start = unit * toU64(offset);
  const length = size === undefined ? view.byteLength - start : unit * toU64(size);
  if (length < 0 || start + length > view.byteLength || length % 4 !== 0) {
    const message = 'The range must lie within the data, and be a multiple of 4 bytes';
    throw new DOMException(message, 'OperationError');
  }
  return new Uint8Array(view.buffer, view.byteOffset + start, length);
}
