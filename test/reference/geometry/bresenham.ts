/** Bresenham lines by the diamond-exit rule, with both ends moved by (-e, -e^2) for a vanishing e. */
import { pixelsOf } from '../rectangles.js';
import { pixelCenter, type Point } from '../samples.js';
import { cross } from './polygon.js';

/** A diamond is a square on these axes. The nudge lowers a point on both of them. */
const diagonals = (point: Point, center: Point) => {
  const [x, y] = [point.x - center.x, point.y - center.y];
  return [x + y, x - y];
};

function exitsDiamond(a: Point, b: Point, pixel: Point): boolean {
  const center = pixelCenter(pixel);
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const side = cross(a, b, center);
  const reach = Math.max(Math.abs(dx), Math.abs(dy)) / 2;
  const nudgeOfSide = dy === 0 ? dx : -dy;
  const passesBetweenCorners =
    Math.abs(side) < reach || (Math.abs(side) === reach && side * nudgeOfSide < 0);
  if (!passesBetweenCorners) return false;

  const [from, to] = [diagonals(a, center), diagonals(b, center)];
  const reachesDiamond = from.every(
    (start, axis) => Math.max(start, to[axis]!) > -0.5 && Math.min(start, to[axis]!) <= 0.5,
  );
  const endsInDiamond = to.every((end) => end > -0.5 && end <= 0.5);
  return reachesDiamond && !endsInDiamond;
}

export interface BresenhamLine {
  majorAxis: 'x' | 'y';
  /** How many steps the whole line takes, on the screen or off it. */
  steps: number;
  /** The step that draws a pixel, counted from the line's start. Undefined if none does. */
  stepOf(pixel: Point): number | undefined;
}

/** `width` is a whole number. */
export function bresenhamLine(start: Point, end: Point, width: number): BresenhamLine {
  const isXMajor = Math.abs(end.x - start.x) >= Math.abs(end.y - start.y);
  const major = isXMajor ? 'x' : 'y';
  const lowered = ({ x, y }: Point, by: number) => (isXMajor ? { x, y: y - by } : { x: x - by, y });
  const [a, b] = [lowered(start, (width - 1) / 2), lowered(end, (width - 1) / 2)];
  const direction = Math.sign(b[major] - a[major]);

  // The first and the last pixel lie within two pixels of an end.
  const stepsNearEnds = [a, b]
    .flatMap(({ x, y }) => [
      ...pixelsOf({ x: Math.floor(x) - 3, y: Math.floor(y) - 3, width: 7, height: 7 }),
    ])
    .filter((pixel) => exitsDiamond(a, b, pixel))
    .map((pixel) => direction * pixel[major]);
  const first = Math.min(...stepsNearEnds);
  const offsets = Array.from({ length: width }, (_, offset) => offset);
  return {
    majorAxis: major,
    steps: Math.max(Math.max(...stepsNearEnds) - first + 1, 0),
    stepOf: (pixel) =>
      offsets.some((offset) => exitsDiamond(a, b, lowered(pixel, offset)))
        ? direction * pixel[major] - first
        : undefined,
  };
}
