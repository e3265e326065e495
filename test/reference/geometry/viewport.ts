import type { Rectangle } from 'fragops';
import { contains, pixelsOf } from '../rectangles.js';
import type { Viewport } from '../state.js';

export const SUB_PIXELS = 256;

/** The viewport keeps 7 fraction bits, which puts its centre on a whole sub-pixel. */
export function roundViewport(viewport: Viewport): Viewport {
  const round = (value: number) => Math.round(value * 128) / 128;
  return {
    x: round(viewport.x),
    y: round(viewport.y),
    width: round(viewport.width),
    height: round(viewport.height),
    minDepth: Math.fround(viewport.minDepth),
    maxDepth: Math.fround(viewport.maxDepth),
  };
}

/** The pixels that the viewport touches. */
export function viewportPixels({ x, y, width, height }: Viewport): Rectangle {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  return {
    x: left,
    y: top,
    width: Math.ceil(x + width) - left,
    height: Math.ceil(y + height) - top,
  };
}

export function touchesEveryPixel(viewport: Viewport, area: Rectangle): boolean {
  const touched = viewportPixels(viewport);
  return [...pixelsOf(area)].every((pixel) => contains(touched, pixel));
}

/** The sub-pixels that the guard band leaves free for a primitive to be widened into. */
export const WIDENING_ROOM = 2 ** 18;

/** The g of the clip planes -g*w <= x <= g*w, for one axis of the viewport. */
export function guardBand(start: number, extent: number, room = 0): number {
  // Dropping whole pixels cannot stand in for a clip at an edge that runs through a pixel.
  if (!Number.isInteger(start) || !Number.isInteger(extent) || extent === 0) return 1;
  let band = 1;
  while (2 * band * (extent / 2) * SUB_PIXELS < 2 ** 22 - room) band *= 2;
  return band;
}
