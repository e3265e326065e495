import { vec3 } from 'wgpu-matrix';
import type { Mesh } from '../../common/scene/mesh.js';
import type { Model } from './model.js';

/** Gives each vertex the mean normal of its triangles, weighted by their areas. */
export function smoothMesh({ positions, cells }: Model): Mesh {
  const vertices = positions.map((position) => ({ position, normal: [0, 0, 0] }));
  for (const cell of cells) {
    const [a, b, c] = cell.map((index) => vertices[index]);
    if (!a || !b || !c) throw new Error(`The triangle ${cell.join(', ')} lacks a vertex.`);
    const faceNormal = vec3.cross(
      vec3.subtract(b.position, a.position),
      vec3.subtract(c.position, a.position),
    );
    for (const { normal } of [a, b, c]) vec3.add(normal, faceNormal, normal);
  }
  // Not vec3.normalize, which takes the tiny sums of a fine scan for zero.
  const interleaved = vertices.flatMap(({ position, normal }) => [
    ...position,
    ...vec3.divScalar(normal, vec3.length(normal) || 1),
  ]);
  return { vertices: new Float32Array(interleaved), indices: new Uint32Array(cells.flat()) };
}
