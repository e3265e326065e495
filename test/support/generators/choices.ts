/** Small arbitraries that the others are made of. */
import fc from 'fast-check';
import type { Vector4 } from '../../reference/state.js';

/** The multiples of 1/`steps` from `min` to `max`. They are exact in f32 if `steps` is 2^n. */
export const fraction = (min: number, max: number, steps: number): fc.Arbitrary<number> =>
  fc.integer({ min: min * steps, max: max * steps }).map((count) => count / steps);

export const word = fc.integer({ min: 0, max: 0xffffffff });

export const vector4 = (component: fc.Arbitrary<number>): fc.Arbitrary<Vector4> =>
  fc.tuple(component, component, component, component);

/** `usual`, but for one time in `odds`. */
export function sometimes<T, U>(odds: number, arbitrary: fc.Arbitrary<T>, usual: U) {
  return fc.oneof(
    { weight: odds - 1, arbitrary: fc.constant(usual) },
    { weight: 1, arbitrary },
  ) as fc.Arbitrary<T | U>;
}

export const trueSometimes = (odds: number): fc.Arbitrary<boolean> =>
  sometimes(odds, fc.constant(true), false);

/** Beyond 0 to 1 at both ends, and on every threshold of alpha to coverage. */
export const color = vector4(fraction(-0.125, 1.25, 32));

/** Few enough that level triangles, clears and bounds often tie exactly. */
export const depthLevel = fraction(0, 1, 8);

export const exactlyMany = <T>(item: fc.Arbitrary<T>, length: number): fc.Arbitrary<T[]> =>
  fc.array(item, { minLength: length, maxLength: length });
