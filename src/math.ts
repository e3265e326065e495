export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function alignUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** 0 to `count` - 1. */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** Faster than `set`, for the short plain arrays that records are. */
export function copyWords(from: ArrayLike<number>, to: Uint32Array, offset: number): void {
  for (let at = 0; at < from.length; at++) to[offset + at] = from[at] as number;
}

export function sameLists<Item>(
  a: ArrayLike<Item>,
  b: ArrayLike<Item>,
  same: (a: Item, b: Item) => boolean = (x, y) => x === y,
): boolean {
  if (a === b) return true;
  let index = 0;
  while (index < a.length && a.length === b.length && same(a[index] as Item, b[index] as Item))
    index++;
  return index === a.length && index === b.length;
}

/** `value` lies from 1 to 2^32 - 1. */
export function floorPowerOfTwo(value: number): number {
  return 2 ** (31 - Math.clz32(value));
}

export function lowBits(count: number): number {
  return 2 ** count - 1;
}

/** The positions of the bits that are set in a 32-bit mask, from the lowest. */
export function setBits(mask: number): number[] {
  return range(32 - Math.clz32(mask)).filter((bit) => (mask >>> bit) & 1);
}

const float = new Float32Array(1);
const floatWord = new Uint32Array(float.buffer);

export function floatBits(value: number): number {
  float[0] = value;
  return floatWord[0] as number;
}

export function floatFromBits(bits: number): number {
  floatWord[0] = bits;
  return float[0] as number;
}
