import { vec3, type Vec3 } from 'wgpu-matrix';
import type { Mesh } from './mesh.js';

const majorRadius = 0.58;
const minorRadius = 0.27;
const tubeRadius = 0.15;

/** A trefoil: twice around the torus's axis, and three times through its hole. */
function pointOnCurve(turn: number): Vec3 {
  const around = 2 * (2 * Math.PI * turn);
  const through = 3 * (2 * Math.PI * turn);
  const radius = majorRadius + minorRadius * Math.cos(through);
  const height = minorRadius * Math.sin(through);
  return vec3.create(radius * Math.sin(around), radius * Math.cos(around), height);
}

function ringVertices(turn: number, sides: number): number[] {
  const centre = pointOnCurve(turn);
  const tangent = vec3.subtract(pointOnCurve(turn + 0.001), pointOnCurve(turn - 0.001));
  // The curve never runs along z, so this frame is defined everywhere and closes on itself.
  const across = vec3.normalize(vec3.cross(tangent, [0, 0, 1]));
  const above = vec3.normalize(vec3.cross(tangent, across));
  return Array.from({ length: sides }, (_, side) => {
    const angle = (2 * Math.PI * side) / sides;
    const normal = vec3.addScaled(vec3.scale(across, Math.cos(angle)), above, Math.sin(angle));
    return [...vec3.addScaled(centre, normal, tubeRadius), ...normal];
  }).flat();
}

/** A closed tube that fits the unit sphere and does not touch itself. */
export function torusKnot(rings = 192, sides = 20): Mesh {
  const indexOf = (ring: number, side: number): number => (ring % rings) * sides + (side % sides);
  const vertices: number[] = [];
  const indices: number[] = [];
  for (let ring = 0; ring < rings; ring++) {
    vertices.push(...ringVertices(ring / rings, sides));
    for (let side = 0; side < sides; side++) {
      indices.push(indexOf(ring, side), indexOf(ring, side + 1), indexOf(ring + 1, side));
      indices.push(indexOf(ring + 1, side), indexOf(ring, side + 1), indexOf(ring + 1, side + 1));
    }
  }
  return { vertices: new Float32Array(vertices), indices: new Uint32Array(indices) };
}
