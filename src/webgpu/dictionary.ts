// WebGPU converts what it is given, and ignores members that it does not know. The rasterizer
// refuses both, so descriptors are copied by WebGPU's rules first.

export type Convert = (value: never) => unknown;

export const asGiven = <Value>(value: Value): Value => value;

export function toInteger(value: unknown): number {
  const integer = Math.trunc(Number(value)) + 0;
  if (!Number.isFinite(integer)) throw new TypeError(`${String(value)} is not an integer`);
  return integer;
}

/** WebGPU rounds to single precision before it checks a range. */
export function toFloat(value: unknown): number {
  return Math.fround(Number(value));
}

export function toOptionalInteger(value: unknown): number | undefined {
  return value === undefined ? undefined : toInteger(value);
}

export function toLabel(value: unknown = ''): string {
  return String(value);
}

/** Copies the members that are present: those of `converted` through it, and `plain` as given. */
export function dictionary<Result = Record<string, unknown>>(
  converted: Record<string, Convert>,
  plain: readonly string[] = [],
): (value: object | null | undefined) => Result {
  const members = [...Object.entries(converted), ...plain.map((name) => [name, asGiven] as const)];
  return (value) => {
    const copy: Record<string, unknown> = {};
    for (const [name, convert] of members) {
      const member = (value as Record<string, never> | null | undefined)?.[name];
      if (member !== undefined) copy[name] = convert(member);
    }
    return copy as Result;
  };
}

export function sequence(convert: Convert): (items: Iterable<never>) => unknown[] {
  return (items) => Array.from(items, (item) => (item == null ? null : convert(item)));
}

export function toColor(color: GPUColor): number[] {
  const components = Symbol.iterator in color ? [...color] : [color.r, color.g, color.b, color.a];
  return components.map(Number);
}

export type Triple = [number, number, number];

export function toExtent(size: GPUExtent3DStrict): Triple {
  const [width, height = 1, depth = 1] =
    Symbol.iterator in size ? size : [size.width, size.height, size.depthOrArrayLayers];
  return [toInteger(width), toInteger(height), toInteger(depth)];
}

export function toOrigin(origin: GPUOrigin3D = {}): Triple {
  const [x = 0, y = 0, z = 0] = Symbol.iterator in origin ? origin : [origin.x, origin.y, origin.z];
  return [toInteger(x), toInteger(y), toInteger(z)];
}
