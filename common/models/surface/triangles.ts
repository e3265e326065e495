import type { Triangle } from 'three';

/** Corner `3 * t + k` is corner k of triangle t, and also names the edge that leaves it. */
export interface Triangles {
  positions: ArrayLike<number>;
  corners: ArrayLike<number>;
}

export const triangleOf = (corner: number): number => Math.floor(corner / 3);

export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** An element that is known to exist. */
export const at = (values: ArrayLike<number>, index: number): number => values[index] as number;

export function readTriangle(
  { positions, corners }: Triangles,
  triangle: number,
  target: Triangle,
): Triangle {
  target.a.fromArray(positions, 3 * at(corners, 3 * triangle));
  target.b.fromArray(positions, 3 * at(corners, 3 * triangle + 1));
  target.c.fromArray(positions, 3 * at(corners, 3 * triangle + 2));
  return target;
}
