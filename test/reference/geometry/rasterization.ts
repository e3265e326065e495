import type { Rectangle } from 'fragops';
import { keepSamples, lowBits, sampleLocation, type Point } from '../samples.js';
import type { DrawState } from '../state.js';
import type { Primitive } from './primitive.js';
import { roundViewport, viewportPixels } from './viewport.js';

export function* pixelsOf({ x, y, width, height }: Rectangle): Generator<Point> {
  for (let row = y; row < y + height; row++) {
    for (let column = x; column < x + width; column++) yield { x: column, y: row };
  }
}

export const contains = ({ x, y, width, height }: Rectangle, point: Point): boolean =>
  point.x >= x && point.x < x + width && point.y >= y && point.y < y + height;

/** Tests every sample of the framebuffer, and lists the pixels with coverage in row order. */
export function rasterize(
  primitive: Primitive,
  { viewport, rasterizationSamples }: DrawState,
  framebuffer: Rectangle,
): { pixel: Point; coverage: number }[] {
  const drawable = viewportPixels(roundViewport(viewport));
  return [...pixelsOf(framebuffer)]
    .filter((pixel) => contains(drawable, pixel))
    .map((pixel) => ({
      pixel,
      coverage: keepSamples(lowBits(rasterizationSamples), (sample) =>
        primitive.covers(sampleLocation(pixel, sample, rasterizationSamples)),
      ),
    }))
    .filter(({ coverage }) => coverage !== 0);
}
