/** Seeded clip positions from all over the range of f32. */
import { MathUtils } from 'three';
import type { Vector4 } from '../../reference/state.js';
import { listOf } from '../../support/expect-image.js';

const LARGEST = 2 ** 128 - 2 ** 104;
const SMALLEST = 2 ** -149;

/** Starts the sequence that the functions here draw from. */
export const seedWith = (seed: number): void => void MathUtils.seededRandom(seed);

export const between = (low: number, high: number) => low + (high - low) * MathUtils.seededRandom();

export const oneOf = <Item>(...items: Item[]): Item => items[Math.floor(between(0, items.length))]!;

/** Not `**`, whose last bit may differ between JavaScript engines. */
export const powerOfTwo = (low: number, high: number): number => {
  const exponent = Math.floor(between(low, high));
  return exponent < 0 ? 1 / Number(1n << BigInt(-exponent)) : Number(1n << BigInt(exponent));
};

export const scaled = (position: readonly number[], factor = 1) =>
  position.map((it) => Math.fround(it * factor)) as unknown as Vector4;

export const anyFloat = () =>
  oneOf(-1, 1) *
  oneOf(oneOf(0, SMALLEST, LARGEST), between(0, 2), between(1, 2) * powerOfTwo(-149, 127));

/** About the view volume, and sometimes behind the eye. */
export function ordinary(): Vector4 {
  const w = oneOf(1, 1, 1, 1, -1) * between(0.25, 2);
  return scaled([between(-2, 2), between(-2, 2), between(-0.2, 1.2) * w, w]);
}

/** Inside the view volume, with w = 1. */
export const visible = (): Vector4 => scaled([between(-1, 1), between(-1, 1), between(0, 1), 1]);

function nearEyePlane(low = -149, high = -10): Vector4 {
  const w = oneOf(0, 1, 1, -1) * powerOfTwo(low, high);
  return scaled([between(-2, 2), between(-2, 2), w * between(0, 1), w]);
}

function anywhere(): Vector4 {
  const w = anyFloat();
  return scaled([anyFloat(), anyFloat(), w * between(0, 1), w]);
}

/** Corners near one line through the picture, which may lie far away, with w of very different sizes. */
export function sliver(corners: number): Vector4[] {
  const reach = oneOf(0.02, 1, 1, 500, 4000);
  const [x, y, slope] = [between(-0.5, 0.5), between(-0.5, 0.5), between(-1, 1)];
  const width = powerOfTwo(-11, -4);
  return listOf(corners, (corner) => {
    const along = between(0, reach) * [-1, 1, oneOf(-1, 1)][corner]!;
    const position = [x + along, y + along * slope + between(0, width), between(0.25, 0.75), 1];
    return scaled(position, oneOf(1, powerOfTwo(-12, 12)));
  });
}

const sharingFactor = (corners: number, factor: number) =>
  listOf(corners, () => scaled(ordinary(), factor));

/** Each makes the corners of one primitive. */
export const KINDS: Record<string, (corners: number) => Vector4[]> = {
  'ordinary coordinates': (corners) => listOf(corners, ordinary),
  'one factor on all corners': (corners) => sharingFactor(corners, powerOfTwo(-140, 126)),
  'a factor at an end of the range': (corners) =>
    sharingFactor(corners, oneOf(powerOfTwo(-145, -110), powerOfTwo(110, 126))),
  'a factor on each corner': (corners) =>
    listOf(corners, () => scaled(ordinary(), powerOfTwo(-140, 126))),
  'w far below 1': (corners) =>
    listOf(corners, () => oneOf(visible, () => nearEyePlane(-12, -4))()),
  'w near zero': (corners) => listOf(corners, () => oneOf(ordinary, nearEyePlane)()),
  'any float as x, y and w': (corners) =>
    listOf(corners, () => oneOf(visible, anywhere, anywhere)()),
  'any float anywhere': (corners) =>
    listOf(corners, () => oneOf(visible(), scaled(listOf(4, anyFloat)))),
};
