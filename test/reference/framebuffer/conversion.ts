/** Between the values that a pipeline computes and those that `Attachment.read` gives. */
import { clamp, hull, magnitude, mapRising, ONE, roundToFloat, scale } from '../interval.js';
import { TooCloseToCall, widen, ZERO, type Interval } from '../interval.js';
import type { Precision } from '../precision.js';
import {
  codeRange,
  isFloat,
  isInteger,
  isSigned,
  type ColorFormat,
  type DepthFormat,
} from './formats.js';

export const ALPHA = 3;

const srgbToLinear = (c: number) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
const linearToSrgb = (l: number) => (l <= 0.0031308 ? 12.92 * l : 1.055 * l ** (1 / 2.4) - 0.055);

/** Fills up a colour that lacks some components. */
export const withAllChannels = (color: readonly (Interval | undefined)[]): Interval[] =>
  [ZERO, ZERO, ZERO, ONE].map((fallback, channel) => color[channel] ?? fallback);

/** Normalized formats hold -1 or 0 to 1. Floats are not clamped. */
export const clampToFormat = (format: ColorFormat, value: Interval): Interval =>
  isFloat(format) ? value : clamp(value, isSigned(format) ? -1 : 0, 1);

/** The fraction bits and the least exponent of a float, by its width. */
const FLOAT_LAYOUTS: Record<number, readonly [number, number]> = {
  10: [5, -14],
  11: [6, -14],
  16: [10, -14],
  32: [23, -126],
};

function toFloat(value: Interval, bits: number, { roundsFloatsToNearest }: Precision): Interval {
  const [fractionBits, minExponent] = FLOAT_LAYOUTS[bits]!;
  // Ranges cannot follow infinities and NaNs through later blending.
  if (magnitude(value) > 2 ** (1 - minExponent)) throw new TooCloseToCall('a float near overflow');
  const rounded = roundToFloat(value, fractionBits, minExponent, roundsFloatsToNearest);
  const mayBeFlushed = rounded.low < 2 ** minExponent && rounded.high > -(2 ** minExponent);
  return mayBeFlushed ? hull(rounded, ZERO) : rounded;
}

/** From red, green, blue and alpha to the stored components. */
export function encodeColor(
  format: ColorFormat,
  color: readonly Interval[],
  precision: Precision,
): Interval[] {
  return format.channels.map((channel, component) => {
    const [least, greatest] = codeRange(format, component);
    if (isInteger(format)) return clamp(color[channel]!, least, greatest);
    const exact = clampToFormat(format, color[channel]!);
    let value = widen(exact, precision.color * Math.max(1, magnitude(exact)));
    if (format.type === 'ufloat') value = clamp(value, 0, Infinity);
    if (isFloat(format)) return toFloat(value, format.bits[component]!, precision);
    if (format.type === 'srgb' && channel !== ALPHA) {
      value = widen(mapRising(value, linearToSrgb), precision.srgbCurve);
    }
    return mapRising(scale(clampToFormat(format, value), greatest), Math.round);
  });
}

export function decodeColor(
  format: ColorFormat,
  stored: readonly Interval[],
  precision: Precision,
): Interval[] {
  const color: Interval[] = [];
  format.channels.forEach((channel, component) => {
    let value = stored[component]!;
    if (!isInteger(format) && !isFloat(format)) {
      value = clampToFormat(format, scale(value, 1 / codeRange(format, component)[1]));
    }
    if (format.type === 'srgb' && channel !== ALPHA) {
      value = mapRising(widen(value, precision.srgbCurve), srgbToLinear);
    }
    color[channel] = value;
  });
  return withAllChannels(color);
}

/** Distinct codes of up to 24 bits give distinct f32 values, so these compare as the codes do. */
export function quantizeDepth({ type, bits }: DepthFormat, depth: Interval): Interval {
  const largest = 2 ** bits - 1;
  return mapRising(depth, (value) =>
    Math.fround(type === 'float' ? value : Math.round(value * largest) / largest),
  );
}
