/** Shading rates and sample locations, and the images that steer them. */
import fc from 'fast-check';
import type { CoarseShadingRate, CombinerOp, CustomSampleOrder } from 'fragops';
import type { ShadingRatePaletteEntry } from 'fragops';
import { rateOfEntry } from '../../reference/rates/shading-rate-image.js';
import { pixelsOf } from '../../reference/rectangles.js';
import { MAX_FRAGMENT_SAMPLES } from '../../reference/samples.js';
import type { Extent, SettableState } from '../../reference/state.js';
import type { SceneRateImage, Size } from '../scene.js';
import { exactlyMany, fraction, sometimes } from './choices.js';

const COARSE_RATES: CoarseShadingRate[] = ['2x1', '1x2', '2x2', '4x2', '2x4', '4x4'];

const paletteEntry = fc.oneof(
  fc.constantFrom(...COARSE_RATES),
  fc.constantFrom<ShadingRatePaletteEntry>(
    ...(['16-per-pixel', '8-per-pixel', '4-per-pixel', '2-per-pixel'] as const),
    ...(['no-invocations', '1x1', '4x4'] as const),
  ),
);

export const shadingRatePalettes = (viewportCount: number) =>
  fc.option(
    exactlyMany(
      fc.array(paletteEntry, { minLength: 1, maxLength: 16, size: 'max' }),
      viewportCount,
    ),
    { freq: 10 },
  );

/** The orders of this rate that the limit allows: one, or none. */
function customOrders(shadingRate: CoarseShadingRate, sampleCount: number) {
  const samples = [...pixelsOf({ x: 0, y: 0, ...rateOfEntry(shadingRate) })].flatMap(({ x, y }) =>
    Array.from({ length: sampleCount }, (_, sample) => ({ pixelX: x, pixelY: y, sample })),
  );
  if (samples.length > MAX_FRAGMENT_SAMPLES) return [];
  return fc
    .shuffledSubarray(samples, { minLength: samples.length })
    .map((sampleLocations): CustomSampleOrder => ({ shadingRate, sampleCount, sampleLocations }));
}

/** Custom lists leave some rates out, and hold orders for another sample count too. */
export function coarseSampleOrder(count: number): fc.Arbitrary<SettableState['coarseSampleOrder']> {
  const orders = [count === 1 ? 2 : 1, count].flatMap((sampleCount) =>
    COARSE_RATES.flatMap((rate) => customOrders(rate, sampleCount)),
  );
  const custom = fc
    .tuple(...orders.map((order) => fc.option(order, { freq: 5 })))
    .map((list) => list.filter((order) => order !== null));
  return fc.oneof(
    custom,
    fc.constantFrom('default', 'pixel-major', 'sample-major', 'sample-major'),
  );
}

const extentOf = (...sides: number[]): fc.Arbitrary<Extent> =>
  fc.tuple(fc.constantFrom(...sides), fc.constantFrom(...sides));

const combinerOp = fc.constantFrom<CombinerOp>('keep', 'replace', 'min', 'max', 'mul');

export const fragmentShadingRate = fc.record({
  size: extentOf(1, 2, 4),
  combinerOps: fc.tuple(combinerOp, combinerOp),
});

/** Thirds of a sixteenth are rounded, but never tie. */
const sampleLocation = fc.record({ x: fraction(0, 1, 48), y: fraction(0, 1, 48) });

export const sampleLocations = (sampleCount: number) =>
  fc.option(
    extentOf(1, 1, 2, 2, 4, 8).chain((gridSize) =>
      fc.record({
        gridSize: fc.constant(gridSize),
        locations: exactlyMany(sampleLocation, gridSize[0] * gridSize[1] * sampleCount),
      }),
    ),
    { freq: 4 },
  );

function rateImage(
  format: SceneRateImage['format'],
  [width, height]: Size,
  layers: number,
  value: fc.Arbitrary<number>,
): fc.Arbitrary<SceneRateImage> {
  const layerValues = width * height * (format.startsWith('rg') ? 2 : 1);
  return fc.constantFrom(1, layers).chain((layerCount) =>
    fc.record({
      format: fc.constant(format),
      size: fc.constant([width, height, layerCount] as const),
      texels: exactlyMany(value, layerValues * layerCount),
      isTexture: fc.boolean(),
    }),
  );
}

const indexFormat = fc.constantFrom('r8uint', 'r32uint');

/** It may be too small for the framebuffer, and its indices too large for the palette. */
export const shadingRateImage = (layers: number) =>
  fc.option(
    fc
      .tuple(indexFormat, extentOf(1, 2, 2, 3))
      .chain(([format, size]) =>
        rateImage(
          format,
          size,
          layers,
          fc.oneof(fc.nat(3), sometimes(8, fc.nat(255), 1), fc.nat(9)),
        ),
      ),
    { freq: 8, nil: undefined },
  );

export const fragmentShadingRateAttachment = ([width, height]: Size, layers: number) =>
  fc.tuple(indexFormat, extentOf(1, 2, 4, 4, 8, 16)).chain(([format, texelSize]) => {
    const size = [Math.ceil(width / texelSize[0]), Math.ceil(height / texelSize[1])] as const;
    const image = rateImage(format, size, layers, fc.nat(255));
    return fc.record({ image, texelSize: fc.constant(texelSize) });
  });

/** On both sides of each threshold. */
const DENSITY_CODES = [1, 63, 64, 127, 128, 255];
const DENSITIES = [0.125, 0.25, 0.25 + 2 ** -20, 0.5, 0.5 + 2 ** -20, 1];

export const fragmentDensityMap = (views: number) =>
  extentOf(1, 2, 3, 4, 6).chain((size) =>
    fc.oneof(
      rateImage('rg8unorm', size, views, fc.constantFrom(...DENSITY_CODES)),
      rateImage('rg32float', size, views, fc.constantFrom(...DENSITIES)),
    ),
  );
