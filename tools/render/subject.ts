import type { Model } from '../../demo/models/model.js';
import { floatsPerVertex, type Mesh } from '../../demo/scene/mesh.js';
import { torusKnot } from '../../demo/scene/torus-knot.js';

/** What the picture shows. */
export interface Subject {
  mesh: Mesh;
  /** Linear red, green and blue for each vertex. */
  colors: Float32Array<ArrayBuffer>;
  /** Radians about y, then radians about x, then a shift along y. */
  pose: { turn: number; tilt: number; lift: number };
  warnings: string[];
}

const orange = [0.9, 0.3, 0.06];

function plainColors(vertexCount: number): Float32Array<ArrayBuffer> {
  return new Float32Array(3 * vertexCount).map((_, at) => orange[at % 3] ?? 0);
}

export function knotSubject(): Subject {
  const mesh = torusKnot();
  const colors = plainColors(mesh.vertices.length / floatsPerVertex);
  return { mesh, colors, pose: { turn: 0.4, tilt: -0.3, lift: -0.08 }, warnings: [] };
}

export function modelSubject({ positions, normals, colors, indices, warnings }: Model): Subject {
  const vertexCount = positions.length / 3;
  const vertices = new Float32Array(floatsPerVertex * vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    vertices.set(positions.subarray(3 * vertex, 3 * vertex + 3), floatsPerVertex * vertex);
    vertices.set(normals.subarray(3 * vertex, 3 * vertex + 3), floatsPerVertex * vertex + 3);
  }
  return {
    mesh: { vertices, indices },
    colors: colors ?? plainColors(vertexCount),
    // From above and from one side, so that no plane of the axes is seen edge-on.
    pose: { turn: 0.5, tilt: 0.4, lift: 0 },
    warnings,
  };
}
