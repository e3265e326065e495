// Where a file has no normals they come from the shape, so that a model looks the same in every
// format, whichever way its faces wind.
import { Triangle, Vector3 } from 'three';
import type { Material } from '../material.js';
import { isFinitePoint, type RawMesh } from '../raw-mesh.js';
import { formatCount } from '../limits.js';
import type { Model } from '../model.js';
import { beadsAtVertices } from './beads.js';
import { findMates } from './edges.js';
import { fitUnitSphere } from './fit.js';
import { orient } from './orient.js';
import { gatherParts } from './parts.js';
import { smooth } from './smooth.js';
import { at, readTriangle, type Triangles } from './triangles.js';
import { fileNormal, shareVertices, type FittedMesh } from './vertices.js';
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

function fitTriangles(raw: RawMesh, warn: Warn): FittedMesh {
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
  return { positions, corners, raw, rawCorners: kept.map((corner) => at(drawable, corner)) };
}

function warnOfOmissions({ skippedFaces, hasPoints, corners }: RawMesh, warn: Warn): void {
  if (skippedFaces) {
    const which = `${formatCount(skippedFaces.count)}, the first at ${skippedFaces.first}`;
    warn(`Faces with fewer than three corners are left out: ${which}.`);
  }
  if (hasPoints && corners.length > 0) warn('It has faces, so its points are left out.');
}

function materialOf({ raw, rawCorners }: FittedMesh, triangle: number): Material {
  return raw.triangleMaterials[at(rawCorners, 3 * triangle) / 3] as Material;
}

/** A file tells a triangle's front by culling its back, or else by its normals. */
function keepStatedFronts(mesh: FittedMesh, signs: Int8Array): void {
  const [points, front, normal] = [new Triangle(), new Vector3(), new Vector3()];
  signs.forEach((_, triangle) => {
    if (materialOf(mesh, triangle).isSingleSided) signs[triangle] = 1;
    else if (fileNormal(mesh, 3 * triangle, normal)) {
      readTriangle(mesh, triangle, points).getNormal(front);
      signs[triangle] = front.dot(normal) < 0 ? -1 : 1;
    }
  });
}

export function buildSurface(raw: RawMesh, warn: Warn): Surface {
  warnOfOmissions(raw, warn);
  const mesh = fitTriangles(raw.corners.length > 0 ? raw : beadsAtVertices(raw, warn), warn);
  const mates = findMates(mesh);
  const signs = orient(mesh, mates);
  keepStatedFronts(mesh, signs);
  const { indices, ...vertices } = shareVertices(mesh, smooth(mesh, mates, signs));
  signs.forEach((sign, triangle) => {
    if (sign < 0) indices.subarray(3 * triangle, 3 * triangle + 3).reverse();
  });
  return { ...vertices, ...gatherParts(indices, (triangle) => materialOf(mesh, triangle)) };
}
