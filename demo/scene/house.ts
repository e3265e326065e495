// The parts of the house in which the visitor looks for a fault.
import { box, fromPolygons } from '../../common/scene/geometry.js';
import type { Geometry } from '../../common/scene/shape.js';

type Triple = [number, number, number];

/** A rectangle just before the front wall. */
function onFront(
  left: number,
  bottom: number,
  right: number,
  top: number,
  color: Triple,
): Geometry {
  const z = 0.52;
  // prettier-ignore
  const corners: Triple[] = [[left, bottom, z], [right, bottom, z], [right, top, z], [left, top, z]];
  return fromPolygons([{ corners, color }]);
}

function roof(): Geometry {
  // prettier-ignore
  const [a, b, c, d]: [Triple, Triple, Triple, Triple] = [
    [-0.85, 0.15, 0.62], [0.85, 0.15, 0.62], [0.85, 0.15, -0.62], [-0.85, 0.15, -0.62],
  ];
  // prettier-ignore
  const [left, right]: [Triple, Triple] = [[-0.45, 0.7, 0], [0.45, 0.7, 0]];
  // prettier-ignore
  const faces = [[a, b, right, left], [b, c, right], [c, d, left, right], [d, a, left], [d, c, b, a]];
  return fromPolygons(faces.map((corners) => ({ corners, color: [0.75, 0.1, 0.05] })));
}

/** In the order in which they are drawn. */
export function houseParts(): Record<string, Geometry> {
  return {
    lawn: fromPolygons(box([0, -0.7, 0], [1.3, 0.05, 0.95], [0.06, 0.3, 0.1])),
    walls: fromPolygons(box([0, -0.25, 0], [0.72, 0.4, 0.5], [0.9, 0.75, 0.5])),
    door: onFront(-0.5, -0.65, -0.15, -0.05, [0.03, 0.15, 0.6]),
    window: onFront(0.1, -0.38, 0.52, -0.05, [0.2, 0.65, 1]),
    chimney: fromPolygons(box([0.35, 0.6, 0.2], [0.1, 0.28, 0.1], [0.7, 0.4, 0.25])),
    roof: roof(),
  };
}
