import { mat4, vec3, type Mat4 } from 'wgpu-matrix';
import { uploadMesh, type Mesh } from '../common/scene/mesh.js';
import { litDraw, litShader } from './lit.js';
import type { Frame, SceneInputs } from './scene.js';

/** From -1 to 1, with four vertices to a face. */
function cube(): Mesh {
  const vertices: number[] = [];
  const indices: number[] = [];
  for (let face = 0; face < 6; face++) {
    const sign = face < 3 ? 1 : -1;
    const turned = (vector: number[]): number[] =>
      vector.map((_, axis) => vector[(axis + face) % 3] ?? 0);
    for (const [u = 0, v = 0] of [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ]) {
      vertices.push(...turned([sign * u, v, sign]), ...turned([0, 0, sign]));
    }
    indices.push(...[0, 1, 2, 0, 2, 3].map((corner) => 4 * face + corner));
  }
  return { vertices: new Float32Array(vertices), indices: new Uint32Array(indices) };
}

/** A grid of tumbling cubes that share one mesh. Each has its own uniform buffer and bind group. */
export function smallDrawsFrame({ device }: SceneInputs, count: number): Frame {
  const mesh = uploadMesh(device, cube());
  const columns = Math.ceil(Math.sqrt(count));
  const draws = Array.from({ length: count }, (_, index) => {
    const center = (cell: number): number => (2 * cell + 1) / columns - 1;
    const place = [center(index % columns), center(Math.floor(index / columns)), 0.5];
    const viewFromModel: Mat4 = mat4.axisRotation(vec3.create(1, Math.sin(index), 0.5), index);
    const scale = [0.55 / columns, 0.55 / columns, -0.1];
    const clipFromModel: Mat4 = mat4.multiply(
      mat4.scale(mat4.translation(place), scale),
      viewFromModel,
    );
    const shade = (rate: number): number => 0.7 + 0.3 * Math.sin(rate * index);
    return litDraw(device, mesh, {
      clipFromModel,
      viewFromModel,
      color: [shade(1), shade(2), shade(3), 1],
    });
  });
  return { code: litShader, cullMode: 'back', draws };
}
