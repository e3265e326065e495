/** Values that vary linearly over the screen. */
import { hull, magnitude, type Interval } from '../interval.js';
import type { Precision } from '../precision.js';
import type { Point } from '../samples.js';
import { cross, fan, type Triangle } from './polygon.js';

export interface Plane {
  at(point: Point): Interval;
  /** The change per pixel, to the right and downwards. */
  gradient(): { x: Interval; y: Interval };
}

interface Anchor extends Point {
  value: Interval;
}

function trianglePlane(anchors: Triangle<Anchor>, precision: Precision): Plane {
  const [a, b, c] = anchors;
  const area = cross(a, b, c);
  const [left, right] = [Math.min(a.x, b.x, c.x), Math.max(a.x, b.x, c.x)];
  const [top, bottom] = [Math.min(a.y, b.y, c.y), Math.max(a.y, b.y, c.y)];
  const values = hull(hull(a.value, b.value), c.value);
  // The error of a gradient follows the terms that it is summed from, however much they cancel.
  const errorPerLength = (precision.interpolation * (values.high - values.low)) / Math.abs(area);
  const gradientErrorX = errorPerLength * (bottom - top);
  const gradientErrorY = errorPerLength * (right - left);

  function weigh(weights: Triangle<number>, error: number): Interval {
    let [low, high] = [-error, error];
    anchors.forEach(({ value }, corner) => {
      const weight = weights[corner]! / area;
      low += weight * (weight < 0 ? value.high : value.low);
      high += weight * (weight < 0 ? value.low : value.high);
    });
    return { low, high };
  }

  return {
    at(point) {
      const reachX = Math.max(point.x - left, right - point.x) + precision.planeOriginDistance;
      const reachY = Math.max(point.y - top, bottom - point.y) + precision.planeOriginDistance;
      return weigh(
        [cross(point, b, c), cross(a, point, c), cross(a, b, point)],
        precision.interpolation * magnitude(values) +
          gradientErrorX * reachX +
          gradientErrorY * reachY,
      );
    },
    gradient: () => ({
      x: weigh([b.y - c.y, c.y - a.y, a.y - b.y], gradientErrorX),
      y: weigh([c.x - b.x, a.x - c.x, b.x - a.x], gradientErrorY),
    }),
  };
}

/** The largest triangles of the fans about each vertex, each once. */
function largestFanTriangles(polygon: readonly Anchor[]): Triangle<Anchor>[] {
  const found = new Map<number, Triangle<Anchor>>();
  const size = (triangle: Triangle<Anchor>) => Math.abs(cross(...triangle));
  polygon.forEach((_, hub) => {
    const triangles = fan(polygon, hub);
    const largest = Math.max(...triangles.map(size));
    for (const triangle of triangles) {
      const key = triangle.reduce((bits, anchor) => bits | (1 << polygon.indexOf(anchor)), 0);
      // Areas that f32 cannot tell apart count as equal.
      if (size(triangle) > largest * (1 - 2 ** -20)) found.set(key, triangle);
    }
  });
  return [...found.values()];
}

/**
 * The plane through the largest triangle of the polygon's fan. Snapping leaves the vertices a little
 * off one plane, and the fan may start at any of them, so every such plane is acceptable.
 */
export function polygonPlane<Vertex extends Point>(
  polygon: readonly Vertex[],
  valueAt: (vertex: Vertex) => Interval,
  precision: Precision,
): Plane {
  const anchors = polygon.map((vertex) => ({ x: vertex.x, y: vertex.y, value: valueAt(vertex) }));
  const planes = largestFanTriangles(anchors).map((triangle) => trianglePlane(triangle, precision));
  return {
    at: (point) => planes.map((plane) => plane.at(point)).reduce(hull),
    gradient: () =>
      planes
        .map((plane) => plane.gradient())
        .reduce((a, b) => ({ x: hull(a.x, b.x), y: hull(a.y, b.y) })),
  };
}
