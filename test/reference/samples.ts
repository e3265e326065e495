import type { DrawState } from './state.js';

/** A fragment's coverage mask is one word. */
export const MAX_FRAGMENT_SAMPLES = 32;

/** Vulkan's standard sample locations, as x, y pairs in sixteenths of a pixel. */
const STANDARD_LOCATIONS: Record<number, readonly number[]> = {
  1: [8, 8],
  2: [12, 12, 4, 4],
  4: [6, 2, 14, 6, 2, 10, 10, 14],
  8: [9, 5, 7, 11, 13, 9, 5, 3, 3, 13, 1, 7, 11, 15, 15, 1],
  16: [
    9, 9, 7, 5, 5, 10, 12, 7, 3, 6, 10, 13, 13, 11, 11, 3, 6, 14, 8, 1, 4, 2, 2, 12, 0, 8, 15, 4,
    14, 15, 1, 0,
  ],
};

/** In pixels. Snapped coordinates are multiples of 1/256, so doubles hold their products exactly. */
export interface Point {
  x: number;
  y: number;
}

export function sampleLocation(pixel: Point, sample: number, sampleCount: number): Point {
  const locations = STANDARD_LOCATIONS[sampleCount]!;
  return { x: pixel.x + locations[2 * sample]! / 16, y: pixel.y + locations[2 * sample + 1]! / 16 };
}

const STANDARD_OFFSETS = new Map(
  [1, 2, 4, 8, 16].map((count) => [
    count,
    Array.from({ length: count }, (_, sample) => sampleLocation({ x: 0, y: 0 }, sample, count)),
  ]),
);

/** Where each of a pixel's samples lies, from its top left corner. */
export function sampleOffsets(
  pixel: Point,
  { rasterizationSamples: count, sampleLocations }: DrawState,
): Point[] {
  if (!sampleLocations) return STANDARD_OFFSETS.get(count)!;
  const [width, height] = sampleLocations.gridSize;
  const first = ((pixel.y % height) * width + (pixel.x % width)) * count;
  const supported = (offset: number) => Math.min(Math.max(Math.round(16 * offset), 0), 15) / 16;
  return sampleLocations.locations
    .slice(first, first + count)
    .map(({ x, y }) => ({ x: supported(x), y: supported(y) }));
}

export const pixelCenter = (pixel: Point): Point => ({ x: pixel.x + 0.5, y: pixel.y + 0.5 });

/** The mask of the samples below `count`. */
export const lowBits = (count: number): number => 2 ** count - 1;

/** The indices of a mask's samples, lowest first. */
export function samplesOf(mask: number): number[] {
  const samples = [];
  for (let rest = mask, sample = 0; rest !== 0; rest >>>= 1, sample++) {
    if (rest & 1) samples.push(sample);
  }
  return samples;
}

export function keepSamples(mask: number, keeps: (sample: number) => boolean): number {
  let kept = 0;
  for (const sample of samplesOf(mask)) if (keeps(sample)) kept |= 1 << sample;
  return kept >>> 0;
}
