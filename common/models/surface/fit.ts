import { Box3, Vector3 } from 'three';
import type { RawMesh } from '../raw-mesh.js';

/** Centres `vertices` and scales them into the unit sphere. Only then are they rounded to f32. */
export function fitUnitSphere(mesh: RawMesh, vertices: number[]): Float32Array<ArrayBuffer> {
  const point = new Vector3();
  const box = new Box3();
  for (const vertex of vertices) box.expandByPoint(mesh.position(vertex, point));
  const centre = box.getCenter(new Vector3());
  let radius = 0;
  for (const vertex of vertices) {
    radius = Math.max(radius, mesh.position(vertex, point).distanceTo(centre));
  }
  const positions = new Float32Array(mesh.positions.length);
  for (const vertex of vertices) {
    mesh.position(vertex, point).sub(centre);
    // Adding 0 turns -0 into 0, so that equal positions have equal bits.
    point
      .divideScalar(radius || 1)
      .addScalar(0)
      .toArray(positions, 3 * vertex);
  }
  return positions;
}
