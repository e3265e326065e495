/** Vertices for scenes that are described in pixels, from the top left corner. */
import type { Rectangle } from 'fragops';
import type { Vector4 } from '../reference/state.js';
import type { Size, Vertex } from './scene.js';

export interface Look {
  /** Default white. */
  color?: Vector4;
  /** Default 0.5. */
  depth?: number;
}

export type Corner = readonly [x: number, y: number, depth?: number];

/** The corners as vertices with w = 1, for a viewport of the given size. Three make a triangle. */
export function triangles([width, height]: Size, corners: Corner[], look: Look = {}): Vertex[] {
  const { color = [1, 1, 1, 1], depth = 0.5 } = look;
  return corners.map(([x, y, z = depth]) => ({
    position: [(2 * x) / width - 1, 1 - (2 * y) / height, z, 1],
    color,
  }));
}

/** Two front-facing triangles that share the diagonal from the top left corner. */
export function quad(size: Size, { x, y, width, height }: Rectangle, look?: Look): Vertex[] {
  const topLeft: Corner = [x, y];
  const bottomRight: Corner = [x + width, y + height];
  const corners: Corner[] = [topLeft, [x, y + height], bottomRight];
  return triangles(size, [...corners, topLeft, bottomRight, [x + width, y]], look);
}

/** One front-facing triangle that covers any viewport. */
export function fullCover(look?: Look): Vertex[] {
  const corners: Corner[] = [
    [-1, -1],
    [-1, 4],
    [4, -1],
  ];
  return triangles([1, 1], corners, look);
}
