import { Triangle, Vector3 } from 'three';
import { at, nextCorner, readTriangle, triangleOf, type Triangles } from './triangles.js';

/** Between the 36° of a ten-sided prism, which is round, and the 42° of an icosahedron. */
const creaseCosine = Math.cos((39 * Math.PI) / 180);

export interface Smoothing {
  /** For each corner, the one that stands for all that share its normal. */
  leaders: Uint32Array;
  /** x, y and z at each leader, not yet of unit length. */
  normals: Float32Array;
}

function faceNormals(mesh: Triangles, signs: Int8Array): Float32Array {
  const normals = new Float32Array(mesh.corners.length);
  const [points, normal] = [new Triangle(), new Vector3()];
  signs.forEach((sign, triangle) => {
    readTriangle(mesh, triangle, points).getNormal(normal);
    normal.multiplyScalar(sign).toArray(normals, 3 * triangle);
  });
  return normals;
}

/** Unites the corners at both ends of each edge that is no crease. */
function findLeaders({ corners }: Triangles, mates: Int32Array, faces: Float32Array): Uint32Array {
  const parents = new Uint32Array(corners.length).map((_, corner) => corner);
  const leaderOf = (start: number): number => {
    let corner = start;
    while (parents[corner] !== corner) corner = parents[corner] = at(parents, at(parents, corner));
    return corner;
  };
  const [own, other] = [new Vector3(), new Vector3()];
  mates.forEach((mate, edge) => {
    if (mate < edge) return;
    own.fromArray(faces, 3 * triangleOf(edge));
    if (own.dot(other.fromArray(faces, 3 * triangleOf(mate))) < creaseCosine) return;
    for (const corner of [edge, nextCorner(edge)]) {
      const twin = corners[mate] === corners[corner] ? mate : nextCorner(mate);
      parents[leaderOf(twin)] = leaderOf(corner);
    }
  });
  return parents.map((_, corner) => leaderOf(corner));
}

/** Weighs faces by their angles, so that the way in which a polygon was split does not show. */
export function smooth(mesh: Triangles, mates: Int32Array, signs: Int8Array): Smoothing {
  const faces = faceNormals(mesh, signs);
  const leaders = findLeaders(mesh, mates, faces);
  const normals = new Float32Array(3 * leaders.length);
  const [apex, left, right, sum] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
  const read = (corner: number, target: Vector3): Vector3 =>
    target.fromArray(mesh.positions, 3 * at(mesh.corners, corner));
  leaders.forEach((leader, corner) => {
    read(corner, apex);
    read(nextCorner(corner), left).sub(apex);
    const angle = read(nextCorner(nextCorner(corner)), right)
      .sub(apex)
      .angleTo(left);
    const face = left.fromArray(faces, 3 * triangleOf(corner));
    // A needle's angle may round to 0, and its normal must not.
    sum.fromArray(normals, 3 * leader).addScaledVector(face, angle + 1e-6);
    sum.toArray(normals, 3 * leader);
  });
  return { leaders, normals };
}
