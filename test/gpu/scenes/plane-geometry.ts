/** Shapes in pixels, and which points they hold. Doubles are exact on the sub-pixel grid. */
import type { Rectangle } from 'fragops';
import { sampleLocation } from '../../reference/samples.js';
import type { Size, Vertex } from '../../support/scene.js';
import { triangles, type Corner } from '../../support/shapes.js';

export function sampleAt(x: number, y: number, sample = 0, samples = 1): [number, number] {
  const location = sampleLocation({ x, y }, sample, samples);
  return [location.x, location.y];
}

/** Vertices whose red and green are their own place, so a varying tells where it was taken. */
export const showingPlace = (size: Size, corners: Corner[]): Vertex[] =>
  corners.flatMap((corner) => triangles(size, [corner], { color: [corner[0], corner[1], 0, 1] }));

/** Covers the area from (0, 0) to `size`. `depthAt` has to be linear. */
export function coverShowingPlace(size: Size, depthAt: (x: number, y: number) => number = () => 0) {
  const [right, bottom] = [3 * size[0], 3 * size[1]];
  const at = (x: number, y: number): Corner => [x, y, depthAt(x, y)];
  return showingPlace(size, [at(0, 0), at(0, bottom), at(right, 0)]);
}

/** Positive to the right of the way from A to B, as y runs down. */
export const sideOf = ([ax, ay]: Corner, [bx, by]: Corner, [x, y]: Corner): number =>
  (bx - ax) * (y - ay) - (by - ay) * (x - ax);

export const edgesOf = (polygon: Corner[]): [Corner, Corner][] =>
  polygon.map((corner, index) => [corner, polygon[(index + 1) % polygon.length]!]);

/** Positive for a clockwise polygon, which is back-facing by default. */
export const signedArea = (polygon: Corner[]): number =>
  edgesOf(polygon).reduce((sum, [from, to]) => sum + sideOf(from, to, [0, 0]) / 2, 0);

export const clockwise = (polygon: Corner[]): Corner[] =>
  signedArea(polygon) < 0 ? polygon.toReversed() : polygon;

/** The test for the points of a convex polygon, by the top-left rule. */
export function insideOf(polygon: Corner[]): (point: Corner) => boolean {
  if (signedArea(polygon) === 0) return () => false;
  const edges = edgesOf(clockwise(polygon));
  return (point) =>
    edges.every(([from, to]) => {
      const side = sideOf(from, to, point);
      const isTopOrLeft = to[1] < from[1] || (to[1] === from[1] && to[0] > from[0]);
      return side > 0 || (side === 0 && isTopOrLeft);
    });
}

export const cornersOf = ({ x, y, width, height }: Rectangle): Corner[] => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

export const squareAbout = ([x, y]: Corner, side: number): Corner[] =>
  cornersOf({ x: x - side / 2, y: y - side / 2, width: side, height: side });

/** The rectangle of a line, whose half width is snapped like a vertex. */
export function lineRectangle([ax, ay]: Corner, [bx, by]: Corner, width: number): Corner[] {
  const scale = width / 2 / (Math.hypot(bx - ax, by - ay) || Infinity);
  const snap = (length: number) => Math.round(256 * scale * length) / 256;
  const [nx, ny] = [snap(ay - by), snap(bx - ax)];
  return [
    [ax + nx, ay + ny],
    [bx + nx, by + ny],
    [bx - nx, by - ny],
    [ax - nx, ay - ny],
  ];
}

/** Corners on the grid of sixteenths, scattered over a square by a fixed sequence. */
export function scatteredCorners(count: number, side: number): Corner[] {
  const next = pseudoRandom();
  return Array.from({ length: count }, () => [next(16 * side) / 16, next(16 * side) / 16]);
}

/** Gives the same whole numbers below `limit` on every run. */
export function pseudoRandom(): (limit: number) => number {
  let state = 20_011;
  return (limit) => (state = (state * 48_271) % 0x7fffffff) % limit;
}
