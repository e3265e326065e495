// The floor plan of the occlusion example, in x and z.
import { box, fromPolygons, times } from '../../common/scene/geometry.js';
import type { Geometry } from '../../common/scene/shape.js';

const side = 5;
const spacing = 0.56;
export const objectRadius = 0.21;

/** Where each object stands, row by row. */
export const places = times(side * side, (index) => ({
  x: spacing * ((index % side) - (side - 1) / 2),
  z: spacing * (Math.floor(index / side) - (side - 1) / 2),
}));

export const walls = [
  { x: -0.85, z: 0.84, halfX: 0.6, halfZ: 0.03 },
  { x: 0.85, z: 0.84, halfX: 0.6, halfZ: 0.03 },
  { x: 0, z: -0.28, halfX: 0.85, halfZ: 0.03 },
  { x: -0.84, z: -0.85, halfX: 0.03, halfZ: 0.6 },
];

export function courtyard(): Geometry {
  return fromPolygons([
    ...box([0, -0.47, 0], [1.5, 0.02, 1.5], [0.03, 0.04, 0.06]),
    ...walls.flatMap(({ x, z, halfX, halfZ }) =>
      box([x, -0.02, z], [halfX, 0.43, halfZ], [0.12, 0.15, 0.22]),
    ),
  ]);
}

/** The box round an object of radius 1. */
export function boundingBox(): Geometry {
  return fromPolygons(box([0, 0, 0], [1, 1, 0.5], [1, 1, 1]));
}
