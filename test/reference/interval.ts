/**
 * Floating-point steps leave an implementation some freedom, so the reference computes the closed
 * interval of acceptable results. An interval of one point demands that very value.
 */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** Rounding could decide a discrete outcome either way, so the scene has no single answer. */
export class TooCloseToCall extends Error {
  override name = 'TooCloseToCall';
}

export const exactly = (value: number): Interval => ({ low: value, high: value });

export const ZERO = exactly(0);
export const ONE = exactly(1);

export const widen = (a: Interval, error: number): Interval => ({
  low: a.low - error,
  high: a.high + error,
});

export const magnitude = (a: Interval): number => Math.max(-a.low, a.high);

export const widenByShare = (a: Interval, share: number): Interval =>
  widen(a, share * magnitude(a));

export const hull = (a: Interval, b: Interval): Interval => ({
  low: Math.min(a.low, b.low),
  high: Math.max(a.high, b.high),
});

/** Applies a function that never falls as its argument rises. */
export const mapRising = (a: Interval, rising: (value: number) => number): Interval => ({
  low: rising(a.low),
  high: rising(a.high),
});

export const add = (a: Interval, b: Interval): Interval => ({
  low: a.low + b.low,
  high: a.high + b.high,
});

export const subtract = (a: Interval, b: Interval): Interval => ({
  low: a.low - b.high,
  high: a.high - b.low,
});

export const scale = (a: Interval, factor: number): Interval => ({
  low: Math.min(a.low * factor, a.high * factor),
  high: Math.max(a.low * factor, a.high * factor),
});

export const multiply = (a: Interval, b: Interval): Interval =>
  hull(scale(a, b.low), scale(a, b.high));

export const divide = (a: Interval, b: Interval): Interval =>
  b.low <= 0 && b.high >= 0
    ? { low: -Infinity, high: Infinity }
    : multiply(a, { low: 1 / b.high, high: 1 / b.low });

export const min = (a: Interval, b: Interval): Interval => ({
  low: Math.min(a.low, b.low),
  high: Math.min(a.high, b.high),
});

export const max = (a: Interval, b: Interval): Interval => ({
  low: Math.max(a.low, b.low),
  high: Math.max(a.high, b.high),
});

export const abs = (a: Interval): Interval => max(max(a, scale(a, -1)), ZERO);

export const clamp = (a: Interval, low: number, high: number): Interval => ({
  low: Math.min(Math.max(a.low, low), high),
  high: Math.min(Math.max(a.high, low), high),
});

/** The exponent e of a number written as 1.f * 2^e. */
export function exponentOf(value: number): number {
  const estimate = Math.floor(Math.log2(Math.abs(value)));
  return 2 ** estimate > Math.abs(value) ? estimate - 1 : estimate;
}

/** Rounds to a binary float format: outwards, or each end to the nearest value. */
export function roundToFloat(
  a: Interval,
  fractionBits: number,
  minExponent: number,
  toNearest = false,
): Interval {
  const round = (value: number, outwards: (value: number) => number) => {
    const step = 2 ** (Math.max(exponentOf(value), minExponent) - fractionBits);
    return (toNearest ? Math.round : outwards)(value / step) * step;
  };
  return { low: round(a.low, Math.floor), high: round(a.high, Math.ceil) };
}

/** The result of one f32 addition or multiplication, in any rounding mode. */
export const toFloat32 = (a: Interval): Interval => roundToFloat(a, 23, -126);

/** The value of a monotonic step function, which has to be the same over the whole interval. */
export function decide<T>(a: Interval, step: (value: number) => T, subject: string): T {
  const outcome = step(a.low);
  if (outcome !== step(a.high)) throw new TooCloseToCall(`${subject} in ${a.low}..${a.high}`);
  return outcome;
}
