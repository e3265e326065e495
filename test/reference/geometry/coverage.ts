/** Which samples a polygon covers, by ordinary or conservative rasterization, and clip distances. */
import type { Rectangle } from 'fragops';
import { decide, max, min, type Interval } from '../interval.js';
import { cornersOf, grow } from '../rectangles.js';
import type { Point } from '../samples.js';
import type { FixedState } from '../state.js';
import { cross, fan, polygonCoverage, signedArea } from './polygon.js';
import type { Coverage, Interpolants } from './primitive.js';

const isKept = (distance: Interval) => decide(distance, (it) => it >= 0, 'a clip distance');

export const isUnclipped = (values: Interpolants, point: Point): boolean =>
  values.clipDistances(point).every(isKept);

/** For each edge, how far inside it each corner of the area lies, in some unit. */
function cornerDepths(polygon: readonly Point[], area: Rectangle): number[][] {
  const inwards = signedArea(polygon) > 0 ? -1 : 1;
  return polygon.map((from, index) => {
    const to = polygon[(index + 1) % polygon.length]!;
    return cornersOf(area).map((corner) => inwards * cross(from, to, corner));
  });
}

/**
 * Positive if a convex polygon and an area overlap, zero if they only touch, and negative if an
 * edge of either one separates them.
 */
export function overlap(polygon: readonly Point[], area: Rectangle): number {
  const [xs, ys] = [polygon.map(({ x }) => x), polygon.map(({ y }) => y)];
  return Math.min(
    Math.max(...xs) - area.x,
    Math.max(...ys) - area.y,
    area.x + area.width - Math.min(...xs),
    area.y + area.height - Math.min(...ys),
    ...cornerDepths(polygon, area).map((depths) => Math.max(...depths)),
  );
}

export function coverageOf(
  polygon: readonly Point[],
  values: Interpolants,
  conservative: FixedState['conservative'],
): Coverage {
  if (!conservative) {
    const covers = polygonCoverage(polygon);
    return { covers: (sample) => covers(sample) && isUnclipped(values, sample) };
  }
  const areCornersUnclipped = (area: Rectangle, extremum: typeof min) =>
    cornersOf(area)
      .map((corner) => values.clipDistances(corner))
      .reduce((found, distances) => found.map((it, index) => extremum(it, distances[index]!)))
      .every(isKept);
  const fullyCovers = (cell: Rectangle) =>
    signedArea(polygon) !== 0 &&
    Math.min(...cornerDepths(polygon, cell).flat()) >= 0 &&
    areCornersUnclipped(cell, min);
  const touches = (area: Rectangle) =>
    fan(polygon).some((triangle) => overlap(triangle, area) >= 0) && areCornersUnclipped(area, max);
  const { mode, extraSize = 0 } = conservative;
  return {
    covers: (_, cell) =>
      mode === 'overestimate' ? touches(grow(cell, extraSize)) : fullyCovers(cell),
    fullyCovers,
  };
}
