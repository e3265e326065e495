// Sorting by distance fails for large triangles, and no order suits two that cross. So the planes of
// the largest partition space, and cut the others. Only small triangles are left to be sorted.
import { Plane, Triangle, Vector3 } from 'three';
import type { Material } from '../../models/material.js';

export interface Cell {
  /** If there is a plane they lie in it, and otherwise anywhere in the cell. */
  triangles: number[];
  split?: { plane: Plane; front: Cell; back: Cell };
}

/** Triangles, to which cutting adds more. */
export interface Cuttable {
  /** Three vertices for each triangle. */
  corners: number[];
  materials: Material[];
  position(vertex: number, target: Vector3): Vector3;
  /** Adds a vertex at `share` of the way from one to another. */
  addBetween(from: number, to: number, share: number): number;
}

/** These two are in the unit sphere. */
const minSplittingArea = 0.002;
const planeThickness = 1e-5;

/** Beyond either, cells stay as they are. The first bounds the depth of the tree too. */
const maxComparisons = 4e6;
const maxNewTriangles = 20_000;

export function readCorners(mesh: Cuttable, triangle: number, target: Triangle): Triangle {
  [target.a, target.b, target.c].forEach((point, corner) =>
    mesh.position(mesh.corners[3 * triangle + corner] as number, point),
  );
  return target;
}

function largestPlane(mesh: Cuttable, triangles: number[]): Plane | undefined {
  const points = new Triangle();
  let [plane, largest]: [Plane | undefined, number] = [undefined, minSplittingArea];
  for (const triangle of triangles) {
    const area = readCorners(mesh, triangle, points).getArea();
    if (area > largest) [plane, largest] = [points.getPlane(new Plane()), area];
  }
  return plane;
}

function splitCell(mesh: Cuttable, cell: Cell, plane: Plane): Cell[] {
  const [front, back]: [Cell, Cell] = [{ triangles: [] }, { triangles: [] }];
  const point = new Vector3();
  const heightOf = (vertex: number): number => {
    const height = plane.distanceToPoint(mesh.position(vertex, point));
    return Math.abs(height) < planeThickness ? 0 : height;
  };
  // Neighbours get the same point on their edge, since it is always found from the front.
  const crossing = (above: number, below: number): number =>
    mesh.addBetween(above, below, heightOf(above) / (heightOf(above) - heightOf(below)));

  const cut = (corners: number[], material: Material): void => {
    const [upper, lower]: [number[], number[]] = [[], []];
    corners.forEach((vertex, corner) => {
      const next = corners[(corner + 1) % 3] as number;
      const height = heightOf(vertex);
      if (height >= 0) upper.push(vertex);
      if (height <= 0) lower.push(vertex);
      if (height * heightOf(next) >= 0) return;
      const added = height > 0 ? crossing(vertex, next) : crossing(next, vertex);
      upper.push(added);
      lower.push(added);
    });
    for (const [polygon, side] of [[upper, front] as const, [lower, back] as const]) {
      for (let last = 2; last < polygon.length; last++) {
        mesh.corners.push(polygon[0] as number, ...polygon.slice(last - 1, last + 1));
        side.triangles.push(mesh.materials.push(material) - 1);
      }
    }
  };

  for (const triangle of cell.triangles.splice(0)) {
    const corners = mesh.corners.slice(3 * triangle, 3 * triangle + 3);
    const heights = corners.map(heightOf);
    const [isAbove, isBelow] = [Math.max(...heights) > 0, Math.min(...heights) < 0];
    if (isAbove && isBelow) cut(corners, mesh.materials[triangle] as Material);
    else (isAbove ? front : isBelow ? back : cell).triangles.push(triangle);
  }
  cell.split = { plane, front, back };
  return [front, back];
}

export function partition(mesh: Cuttable): Cell {
  const maxTriangles = mesh.materials.length + maxNewTriangles;
  const root: Cell = { triangles: [...mesh.materials.keys()] };
  const waiting = [root];
  let comparisons = 0;
  for (const cell of waiting) {
    comparisons += cell.triangles.length;
    if (comparisons > maxComparisons || mesh.materials.length > maxTriangles) break;
    const plane = cell.triangles.length > 1 && largestPlane(mesh, cell.triangles);
    if (plane) waiting.push(...splitCell(mesh, cell, plane));
  }
  return root;
}
