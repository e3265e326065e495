/** Between the values that a pipeline computes and those that `Attachment.read` gives. */
import { clamp, hull, magnitude, mapRising, ONE, roundOutwards, scale } from '../interval.js';
import { TooCloseToCall, widen, ZERO, type Interval } from '../interval.js';
import type { Precision } from '../precision.js';
import { isInteger, type ColorFormat, type DepthFormat } from './formats.js';

export const ALPHA = 3;

const srgbToLinear = (c: number) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
const linearToSrgb = (l: number) => (l <= 0.0031308 ? 12.92 * l : 1.055 * l ** (1 / 2.4) - 0.055);

/** Fills up a colour that lacks some components. */
export const withAllChannels = (color: readonly (Interval | undefined)[]): Interval[] =>
  [ZERO, ZERO, ZERO, ONE].map((fallback, channel) => color[channel] ?? fallback);

function toFloat16(value: Interval): Interval {
  if (magnitude(value) > 65504) throw new TooCloseToCall('overflow may saturate or be infinite');
  const rounded = roundOutwards(value, 10, -14);
  const mayBeFlushed = rounded.low < 2 ** -14 && rounded.high > -(2 ** -14);
  return mayBeFlushed ? hull(rounded, ZERO) : rounded;
}

/** From red, green, blue and alpha to the stored components. */
export function encodeColor(
  format: ColorFormat,
  color: readonly Interval[],
  precision: Precision,
): Interval[] {
  return format.channels.map((channel) => {
    const exact = color[channel]!;
    if (isInteger(format)) return exact;
    let value = widen(exact, precision.color * Math.max(1, magnitude(exact)));
    if (format.type === 'float') return toFloat16(value);
    if (format.type === 'srgb' && channel !== ALPHA) {
      value = widen(mapRising(value, linearToSrgb), precision.srgbCurve);
    }
    return mapRising(scale(clamp(value, 0, 1), 2 ** format.bits - 1), Math.round);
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
    if (format.type === 'unorm' || format.type === 'srgb') {
      value = scale(value, 1 / (2 ** format.bits - 1));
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
