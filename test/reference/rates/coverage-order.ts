/** The reference keeps masks pixel-major. Shaders and coverage to colour see them in this order. */
import { Orientation } from '../geometry/pass-transform.js';
import type { DrawContext, Fragment } from '../operations/fragment.js';
import { keepSamples, lowBits, samplesOf } from '../samples.js';
import type { Extent } from '../state.js';

/** For each bit of a shader's mask, the pixel-major index of its sample in the application's picture. */
function applicationOrder(
  { locations }: Fragment,
  [width, height]: Extent,
  { state }: DrawContext,
): number[] {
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
  const rate = `${width}x${height}`;
  const custom = order.find((it) => it.shadingRate === rate && it.sampleCount === count);
  if (!custom) return pixelMajor;
  return [...custom.sampleLocations].map(
    ({ pixelX, pixelY, sample }) => (pixelY * width + pixelX) * count + sample,
  );
}

/** The same in the stored image, whose pixels a transform has turned. */
function coverageOrder(fragment: Fragment, context: DrawContext): number[] {
  const { area, cells } = fragment;
  const count = context.state.rasterizationSamples;
  const turn = new Orientation(context.framebuffer.orientation.transform, [
    area.width,
    area.height,
  ]);
  const [width] = turn.applicationSize;
  const order = applicationOrder(fragment, turn.applicationSize, context);
  if (cells.length === 1) return order;
  return order.map((index) => {
    const pixel = Math.floor(index / count);
    const seen = { x: pixel % width, y: Math.floor(pixel / width), width: 1, height: 1 };
    const { x, y } = turn.rectangleToStored(seen);
    return (y * area.width + x) * count + (index % count);
  });
}

export function toCoverageOrder(mask: number, fragment: Fragment, context: DrawContext): number {
  const order = coverageOrder(fragment, context);
  return keepSamples(lowBits(order.length), (bit) => (mask & (1 << order[bit]!)) !== 0);
}

export function fromCoverageOrder(mask: number, fragment: Fragment, context: DrawContext): number {
  const order = coverageOrder(fragment, context);
  return samplesOf(mask & lowBits(order.length)).reduce((sum, bit) => sum + 2 ** order[bit]!, 0);
}
