/** The reference keeps masks pixel-major. Shaders and coverage to colour see them in this order. */
import type { DrawContext, Fragment } from '../operations/fragment.js';
import { keepSamples, lowBits, samplesOf } from '../samples.js';

/** For each bit of a shader's mask, the pixel-major index of its sample. */
function coverageOrder({ area, locations }: Fragment, { state }: DrawContext): number[] {
  const { rasterizationSamples: count, coarseSampleOrder: order } = state;
  const pixelMajor = [...locations.keys()];
  const pixels = locations.length / count;
  if (!state.shadingRatePalettes) {
    return pixelMajor.map((bit) => (pixels - 1 - Math.floor(bit / count)) * count + (bit % count));
  }
  if (order === 'sample-major') {
    return pixelMajor.map((bit) => (bit % pixels) * count + Math.floor(bit / pixels));
  }
  if (typeof order === 'string') return pixelMajor;
  const rate = `${area.width}x${area.height}`;
  const custom = order.find((it) => it.shadingRate === rate && it.sampleCount === count);
  if (!custom) return pixelMajor;
  return [...custom.sampleLocations].map(
    ({ pixelX, pixelY, sample }) => (pixelY * area.width + pixelX) * count + sample,
  );
}

export function toCoverageOrder(mask: number, fragment: Fragment, context: DrawContext): number {
  const order = coverageOrder(fragment, context);
  return keepSamples(lowBits(order.length), (bit) => (mask & (1 << order[bit]!)) !== 0);
}

export function fromCoverageOrder(mask: number, fragment: Fragment, context: DrawContext): number {
  const order = coverageOrder(fragment, context);
  return samplesOf(mask & lowBits(order.length)).reduce((sum, bit) => sum + 2 ** order[bit]!, 0);
}
