import type { Model } from '../models/model.js';
import { floatsPerVertex } from './mesh.js';
import type { Geometry } from './shape.js';

const clay = [0.8, 0.45, 0.22];

/** Even black reflects this much, or it would vanish in the background. */
const darkest = 0.04;

export function modelGeometry({ positions, normals, colors, indices }: Model): Geometry {
  const vertexCount = positions.length / 3;
  const vertices = new Float32Array(floatsPerVertex * vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    vertices.set(positions.subarray(3 * vertex, 3 * vertex + 3), floatsPerVertex * vertex);
    vertices.set(normals.subarray(3 * vertex, 3 * vertex + 3), floatsPerVertex * vertex + 3);
  }
  const levelAt = (_: number, at: number): number =>
    Math.max(colors?.[at] ?? clay[at % 3] ?? 0, darkest);
  return { vertices, indices, colors: positions.map(levelAt) };
}
