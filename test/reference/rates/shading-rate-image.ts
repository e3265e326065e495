/** The rates of VK_NV_shading_rate_image. */
import type { ShadingRatePaletteEntry } from 'fragops';
import { MAX_FRAGMENT_SAMPLES, type Point } from '../samples.js';
import { fetchTexel, texelOf, type RateImage } from './rate-image.js';

export interface ShadingRate {
  width: number;
  height: number;
  /** Above 1 only for a fragment of one pixel. */
  invocations: number;
}

type Entry = Exclude<ShadingRatePaletteEntry, 'no-invocations'>;

const TEXEL_SIZE = [16, 16] as const;

/** What each coarse rate becomes when sample shading asks for 2, 4, 8 and 16 invocations. */
const UNDER_SAMPLE_SHADING: Record<string, readonly Entry[]> = {
  '1x2': ['1x1', '2-per-pixel', '4-per-pixel', '8-per-pixel'],
  '2x1': ['1x1', '2-per-pixel', '4-per-pixel', '8-per-pixel'],
  '2x2': ['1x2', '1x1', '2-per-pixel', '4-per-pixel'],
  '2x4': ['2x2', '1x2', '1x1', '2-per-pixel'],
  '4x2': ['2x2', '2x1', '1x1', '2-per-pixel'],
  '4x4': ['2x4', '2x2', '1x2', '1x1'],
};

export function rateOfEntry(entry: Entry): ShadingRate {
  if (entry.endsWith('-per-pixel')) return { width: 1, height: 1, invocations: parseInt(entry) };
  return { width: Number(entry[0]), height: Number(entry[2]), invocations: 1 };
}

/** Null where the palette asks for no invocations. */
export function baseShadingRate(
  image: RateImage | undefined,
  palette: readonly ShadingRatePaletteEntry[],
  pixel: Point,
  layer: number,
): ShadingRate | null {
  const index = image ? fetchTexel(image, texelOf(pixel, TEXEL_SIZE), layer)[0]! : 0;
  const entry = palette[index] ?? '1x1';
  return entry === 'no-invocations' ? null : rateOfEntry(entry);
}

export function withinCoarseSampleLimit(rate: ShadingRate, sampleCount: number): ShadingRate {
  let { width, height } = rate;
  while (width * height * sampleCount > MAX_FRAGMENT_SAMPLES) {
    if (width >= height) width /= 2;
    else height /= 2;
  }
  return { ...rate, width, height };
}

export function scaledBySampleShading(rate: ShadingRate, invocations: number): ShadingRate {
  const entry = UNDER_SAMPLE_SHADING[`${rate.width}x${rate.height}`]?.[Math.log2(invocations) - 1];
  return entry ? rateOfEntry(entry) : { ...rate, invocations: rate.invocations * invocations };
}
