/** Multisample resolve operations. */
import type { Rectangle, ResolveMode } from 'fragops';
import { add, magnitude, max, min, scale, widen, type Interval } from '../interval.js';
import type { Precision } from '../precision.js';
import { pixelsOf } from '../rectangles.js';
import { decodeColor, encodeColor, quantizeDepth } from './conversion.js';
import { codeRange, isInteger, type ColorFormat } from './formats.js';
import type { ColorAttachment, DepthAttachment } from './framebuffer.js';
import type { Image } from './image.js';

/** From the stored components of each sample to those of the pixel. */
type Resolver = (samples: Interval[][]) => Interval[];

const byComponent =
  (join: (a: Interval, b: Interval) => Interval): Resolver =>
  (samples) =>
    samples.reduce((joined, sample) => joined.map((value, i) => join(value, sample[i]!)));

/** Every encoding keeps the order of its values, so these need not decode. */
const SELECTING: Record<Exclude<ResolveMode, 'average'>, Resolver> = {
  'sample-zero': (samples) => samples[0]!,
  min: byComponent(min),
  max: byComponent(max),
};

/** The error of the sum follows its terms, however much they cancel. */
function mean(samples: Interval[][], precision: Precision): Interval[] {
  return byComponent(add)(samples).map((sum, i) => {
    const largest = Math.max(...samples.map((sample) => magnitude(sample[i]!)));
    return widen(scale(sum, 1 / samples.length), precision.interpolation * largest);
  });
}

/** Two codes mean -1, and a resolve that works on values may give either for the lower one. */
function withEitherMinusOne(format: ColorFormat, stored: Interval[]): Interval[] {
  if (format.type !== 'snorm') return stored;
  return stored.map(({ low, high }, i) => ({
    low,
    high: Math.max(high, -codeRange(format, i)[1]),
  }));
}

function resolveImage(image: Image, target: Image, area: Rectangle, resolver: Resolver): void {
  for (const pixel of pixelsOf(area)) {
    const samples = Array.from({ length: image.shape.sampleCount }, (_, sample) =>
      image.getComponents(pixel, sample),
    );
    target.setComponents(pixel, 0, samples.length === 1 ? samples[0]! : resolver(samples));
  }
}

/** Averages in linear light. Integers have no average, and by default take sample 0. */
export function resolveColor(
  { format, image }: ColorAttachment,
  target: Image,
  area: Rectangle,
  precision: Precision,
  mode: ResolveMode = isInteger(format) ? 'sample-zero' : 'average',
): void {
  const average: Resolver = (samples) => {
    const colors = samples.map((stored) => decodeColor(format, stored, precision));
    return encodeColor(format, mean(colors, precision), precision);
  };
  resolveImage(image, target, area, (samples) =>
    mode === 'average' ? average(samples) : withEitherMinusOne(format, SELECTING[mode](samples)),
  );
}

export function resolveDepth(
  { format, image }: DepthAttachment,
  target: Image,
  area: Rectangle,
  precision: Precision,
  mode: ResolveMode = 'sample-zero',
): void {
  const average: Resolver = (samples) => [quantizeDepth(format, mean(samples, precision)[0]!)];
  resolveImage(image, target, area, mode === 'average' ? average : SELECTING[mode]);
}

export function resolveStencil(
  image: Image,
  target: Image,
  area: Rectangle,
  mode: keyof typeof SELECTING = 'sample-zero',
): void {
  resolveImage(image, target, area, SELECTING[mode]);
}
