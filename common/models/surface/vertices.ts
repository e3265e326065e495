import { Vector3 } from 'three';
import { unpackColors } from '../color.js';
import { checkCount } from '../limits.js';
import type { Model } from '../model.js';
import type { RawMesh } from '../raw-mesh.js';
import type { Smoothing } from './smooth.js';
import { at, type Triangles } from './triangles.js';

type Vertices = Pick<Model, 'positions' | 'normals' | 'colors' | 'coordinates' | 'indices'>;

/** The triangles that are drawn, with the way back to what the file says of them. */
export interface FittedMesh extends Triangles {
  raw: RawMesh;
  /** For each corner, that of `raw`. */
  rawCorners: number[];
}

/** The file's normal, if it has a direction. */
export function fileNormal(mesh: FittedMesh, corner: number, target: Vector3): Vector3 | undefined {
  const normal = mesh.raw.normals.read(at(mesh.rawCorners, corner), target)?.normalize();
  return normal?.lengthSq() ? normal : undefined;
}

/** Corners share a vertex if they have one leader, and the file says the same of them. */
export function shareVertices(mesh: FittedMesh, smoothing: Smoothing): Vertices {
  const { raw, rawCorners } = mesh;
  const colorOf = (corner: number): number => raw.cornerColor(at(rawCorners, corner));
  const coordinatesOf = (corner: number, target: Vector3): Vector3 =>
    raw.coordinates.read(at(rawCorners, corner), target) ?? target.set(0, 0, 1);
  const normalOf = (corner: number, target: Vector3): Vector3 => {
    if (fileNormal(mesh, corner, target)) return target;
    target.fromArray(smoothing.normals, 3 * at(smoothing.leaders, corner)).normalize();
    // The faces around the tip of a cone that folds back on itself can cancel.
    return target.lengthSq() === 0 ? target.set(0, 0, 1) : target;
  };
  const [own, other] = [new Vector3(), new Vector3()];
  const areAlike = (a: number, b: number): boolean =>
    colorOf(a) === colorOf(b) &&
    (!raw.normals.isUsed || normalOf(a, own).equals(normalOf(b, other))) &&
    (!raw.coordinates.isUsed || coordinatesOf(a, own).equals(coordinatesOf(b, other)));

  const latestVertex = new Int32Array(rawCorners.length).fill(-1);
  const firstCorners: number[] = [];
  const indices = new Uint32Array(rawCorners.length);
  smoothing.leaders.forEach((leader, corner) => {
    const latest = at(latestVertex, leader);
    if (latest < 0 || !areAlike(at(firstCorners, latest), corner)) {
      latestVertex[leader] = firstCorners.push(corner) - 1;
    }
    indices[corner] = at(latestVertex, leader);
  });
  checkCount(firstCorners.length, 'vertices');

  const collect = (read: (corner: number, target: Vector3) => Vector3): Model['positions'] => {
    const values = new Float32Array(3 * firstCorners.length);
    firstCorners.forEach((corner, vertex) => read(corner, own).toArray(values, 3 * vertex));
    return values;
  };
  return {
    positions: collect((corner, to) => to.fromArray(mesh.positions, 3 * at(mesh.corners, corner))),
    normals: collect(normalOf),
    colors: unpackColors(firstCorners.map(colorOf)),
    coordinates: raw.coordinates.isUsed ? collect(coordinatesOf) : undefined,
    indices,
  };
}
