// Normals come from the shape alone, so a model looks the same in every format, whether its file
// has normals or not, and whichever way its faces wind.
import { Triangle, Vector3 } from 'three';
import { unpackColors, type PackedColor } from '../color.js';
import { isFinitePoint, type RawMesh } from '../raw-mesh.js';
import { checkCount, formatCount } from '../limits.js';
import type { Model } from '../model.js';
import { beadsAtVertices } from './beads.js';
import { findMates } from './edges.js';
import { fitUnitSphere } from './fit.js';
import { orient } from './orient.js';
import { smooth } from './smooth.js';
import { at, readTriangle, type Triangles } from './triangles.js';
import { weld } from './weld.js';

type Surface = Omit<Model, 'name' | 'warnings'>;
type Warn = (sentence: string) => void;

/** In the unit sphere. It is about one pixel of a picture that is 600 pixels high. */
const minVisibleArea = 1e-5;

/** The corners of the triangles that pass `test`. */
function cornersWhere(mesh: Triangles, test: (points: Triangle) => boolean): number[] {
  const points = new Triangle();
  const kept: number[] = [];
  for (let corner = 0; corner < mesh.corners.length; corner += 3) {
    if (test(readTriangle(mesh, corner / 3, points))) kept.push(corner, corner + 1, corner + 2);
  }
  return kept;
}

/** Leaves out what cannot be seen, since it must not count in the framing either. */
function drawableCorners(raw: RawMesh, warn: Warn): number[] {
  let notFinite = 0;
  const kept = cornersWhere(raw, (points) => {
    if (isFinitePoint(points.a) && isFinitePoint(points.b) && isFinitePoint(points.c)) {
      return points.getArea() !== 0;
    }
    notFinite++;
    return false;
  });
  if (kept.length === 0) {
    const fault = notFinite > 0 ? 'a coordinate that is NaN or infinite, or no area' : 'no area';
    throw new Error(`It has nothing to draw: each of its faces has ${fault}.`);
  }
  if (notFinite > 0) {
    warn(`Triangles with a NaN or infinite coordinate are left out: ${formatCount(notFinite)}.`);
  }
  return kept;
}

/** Fits and welds the triangles, and gives the colour of each corner. */
function fitTriangles(raw: RawMesh, warn: Warn): [Triangles, PackedColor[]] {
  const drawable = drawableCorners(raw, warn);
  const vertices = drawable.map((corner) => at(raw.corners, corner));
  const positions = fitUnitSphere(raw, vertices);
  // Rounding to f32 takes the area of some more.
  let area = 0;
  const kept = cornersWhere({ positions, corners: vertices }, (points) => {
    const own = points.getArea();
    area += own;
    return own > 0;
  });
  if (!(area >= minVisibleArea)) {
    throw new Error(
      'Its faces are too small to see at its full extent. Look for a stray part far away.',
    );
  }
  const firsts = weld(positions);
  const corners = kept.map((corner) => at(firsts, at(vertices, corner)));
  return [{ positions, corners }, kept.map((corner) => raw.cornerColor(at(drawable, corner)))];
}

function warnOfOmissions({ skippedFaces, hasPoints, corners }: RawMesh, warn: Warn): void {
  if (skippedFaces) {
    const which = `${formatCount(skippedFaces.count)}, the first at ${skippedFaces.first}`;
    warn(`Faces with fewer than three corners are left out: ${which}.`);
  }
  if (hasPoints && corners.length > 0) warn('It has faces, so its points are left out.');
}

export function buildSurface(raw: RawMesh, warn: Warn): Surface {
  warnOfOmissions(raw, warn);
  const solid = raw.corners.length > 0 ? raw : beadsAtVertices(raw, warn);
  const [mesh, cornerColors] = fitTriangles(solid, warn);
  const mates = findMates(mesh);
  const signs = orient(mesh, mates);
  const smoothing = smooth(mesh, mates, signs);

  // Corners share a vertex if they have one leader and one colour.
  const latestVertex = new Int32Array(mesh.corners.length).fill(-1);
  const vertexLeaders: number[] = [];
  const colors: PackedColor[] = [];
  const indices = new Uint32Array(mesh.corners.length);
  smoothing.leaders.forEach((leader, corner) => {
    if (colors[at(latestVertex, leader)] !== cornerColors[corner]) {
      latestVertex[leader] = vertexLeaders.push(leader) - 1;
      colors.push(at(cornerColors, corner));
    }
    indices[corner] = at(latestVertex, leader);
  });
  checkCount(vertexLeaders.length, 'vertices');
  signs.forEach((sign, triangle) => {
    if (sign < 0) indices.subarray(3 * triangle, 3 * triangle + 3).reverse();
  });

  const positions = new Float32Array(3 * vertexLeaders.length);
  const normals = new Float32Array(positions.length);
  const vector = new Vector3();
  vertexLeaders.forEach((leader, vertex) => {
    vector.fromArray(mesh.positions, 3 * at(mesh.corners, leader)).toArray(positions, 3 * vertex);
    vector.fromArray(smoothing.normals, 3 * leader).normalize();
    // The faces around the tip of a cone that folds back on itself can cancel.
    if (vector.lengthSq() === 0) vector.set(0, 0, 1);
    vector.toArray(normals, 3 * vertex);
  });
  return { positions, normals, colors: unpackColors(colors), indices };
}
