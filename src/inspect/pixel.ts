import type { Box } from './page/canvas-box.js';
import type { Canvas } from './record-types.js';

export interface Grid {
  width: number;
  height: number;
}

/** A pixel, with the size of the canvas or target that it is counted in. */
export interface Pixel extends Grid {
  x: number;
  y: number;
}

/** What is recorded: a frame of this canvas, at a pixel of it or of one of the frame's passes. */
export interface Place {
  canvas: Canvas;
  pixel: Pixel;
}

/** The nearest one that the grid has. */
export function pixelIn({ width, height }: Grid, x: number, y: number): Pixel {
  const within = (at: number, count: number): number =>
    Math.max(Math.min(Math.floor(at) || 0, count - 1), 0);
  return { x: within(x, width), y: within(y, height), width, height };
}

export function centreOf(grid: Grid): Pixel {
  return pixelIn(grid, grid.width / 2, grid.height / 2);
}

export function scaledTo(grid: Grid, { x, y, width, height }: Pixel): Pixel {
  return pixelIn(grid, ((x + 0.5) * grid.width) / width, ((y + 0.5) * grid.height) / height);
}

/** The pixel under the pointer, where the grid fills `box`. */
export function pixelUnder({ clientX, clientY }: MouseEvent, box: Box, grid: Grid): Pixel {
  // Dividing first would round the edge of a pixel into the one before it.
  const x = ((clientX - box.left) * grid.width) / box.width;
  return pixelIn(grid, x, ((clientY - box.top) * grid.height) / box.height);
}

const ARROWS = new Map<string, [x: number, y: number]>([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);

/** One pixel on for an arrow key, or ten with Shift. Undefined for any other key. */
export function movedByKey(pixel: Pixel, { key, shiftKey }: KeyboardEvent): Pixel | undefined {
  const [arrow, stride] = [ARROWS.get(key), shiftKey ? 10 : 1];
  return arrow && pixelIn(pixel, pixel.x + stride * arrow[0], pixel.y + stride * arrow[1]);
}
