import { vec3, type Vec3 } from 'wgpu-matrix';
import type { Mesh } from './mesh.js';

const wheelRadius = 0.57;
const armRadius = 0.28;
const tubeRadius = 0.15;

/** A trefoil: a wheel turns twice, while an arm on it turns back once and dips three times. */
function pointOnCurve(turn: number): Vec3 {
  const angle = 2 * Math.PI * turn;
  return vec3.create(
    wheelRadius * Math.sin(2 * angle) - armRadius * Math.sin(angle),
    wheelRadius * Math.cos(2 * angle) + armRadius * Math.cos(angle),
    armRadius * Math.sin(3 * angle),
  );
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
export function torusKnot(rings: number, sides: number): Mesh {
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
