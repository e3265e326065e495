import type { Mesh } from '../common/scene/mesh.js';

export interface Layer {
  mesh: Mesh;
  color: [red: number, green: number, blue: number];
}

const layerCount = 8;
const corners = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
] as const;

/** Full-screen, back to front. Each has its own colour and normals, so that a misplaced one shows. */
export function layers(): Layer[] {
  return Array.from({ length: layerCount }, (_, layer) => {
    const angle = (2 * Math.PI * layer) / layerCount;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const depth = 1 - (layer + 1) / (layerCount + 1);
    const vertices = corners.flatMap(([x, y]) => [x, y, depth, x + cos / 2, y + sin / 2, 1]);
    return {
      mesh: { vertices: new Float32Array(vertices), indices: new Uint32Array([0, 1, 2, 0, 2, 3]) },
      color: [0.6 + 0.4 * cos, 0.6 + 0.4 * sin, 0.6 - 0.4 * cos],
    };
  });
}
