/** Facing and coverage of a polygon with snapped vertices. */
import type { Rectangle } from 'fragops';
import { cornersOf } from '../rectangles.js';
import type { Point } from '../samples.js';

export type Triangle<T> = readonly [T, T, T];

/** Twice the area of a, b, c. Positive when they turn clockwise on the screen. */
export const cross = (a: Point, b: Point, c: Point): number =>
  (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);

export function fan<T>(polygon: readonly T[], hub = 0): Triangle<T>[] {
  const at = (step: number) => polygon[(hub + step) % polygon.length]!;
  return polygon.slice(2).map((_, step) => [at(0), at(step + 1), at(step + 2)]);
}

/** Positive when the polygon turns counter-clockwise on the screen. */
export const signedArea = (polygon: readonly Point[]): number =>
  -fan(polygon).reduce((sum, triangle) => sum + cross(...triangle), 0) / 2;

/** The area of the part of a convex polygon that lies in a rectangle. */
export function areaWithin(polygon: readonly Point[], rectangle: Rectangle): number {
  const part = cornersOf(rectangle).reduce((rest, corner, side, corners) => {
    const depth = (point: Point) => cross(corner, corners[(side + 1) % 4]!, point);
    return rest.flatMap((from, index) => {
      const to = rest[(index + 1) % rest.length]!;
      const t = depth(from) / (depth(from) - depth(to));
      const crossing = { x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) };
      return [...(depth(from) >= 0 ? [from] : []), ...(t > 0 && t < 1 ? [crossing] : [])];
    });
  }, polygon);
  return Math.abs(signedArea(part));
}

export function isFrontFacing(polygon: readonly Point[], frontFace: GPUFrontFace): boolean {
  const area = signedArea(polygon);
  return frontFace === 'ccw' ? area > 0 : area < 0;
}

/** For an edge of a clockwise triangle. A point on it belongs to a top or a left edge. */
function edgeAccepts(from: Point, to: Point, point: Point): boolean {
  const side = cross(from, to, point);
  if (side !== 0) return side > 0;
  return to.y < from.y || (to.y === from.y && to.x > from.x);
}

function triangleCovers([a, b, c]: Triangle<Point>, point: Point): boolean {
  const turn = cross(a, b, c);
  if (turn < 0) return triangleCovers([a, c, b], point);
  return (
    turn > 0 && edgeAccepts(a, b, point) && edgeAccepts(b, c, point) && edgeAccepts(c, a, point)
  );
}

/** Snapping can dent a polygon. Its fan then folds over the dent, and the two layers cancel. */
export function polygonCoverage(polygon: readonly Point[]): (point: Point) => boolean {
  const triangles = fan(polygon);
  return (point) =>
    triangles.reduce((inside, triangle) => inside !== triangleCovers(triangle, point), false);
}
