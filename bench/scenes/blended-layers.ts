// 8 translucent full-screen layers, back to front: the cost of shading and blending.
import { litDraw, litShader } from '../lit.js';
import type { Scene } from '../scene.js';

const layerCount = 8;
const corners = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
] as const;
const over: GPUBlendComponent = { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' };

export default {
  createFrame({ device }) {
    const draws = Array.from({ length: layerCount }, (_, layer) => {
      // Each layer has its own colour and normals, so that a lost or misplaced one shows.
      const angle = (2 * Math.PI * layer) / layerCount;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const depth = 1 - (layer + 1) / (layerCount + 1);
      const vertices = corners.flatMap(([x, y]) => [x, y, depth, x + cos / 2, y + sin / 2, 1]);
      return litDraw(
        device,
        { vertices: new Float32Array(vertices), indices: new Uint32Array([0, 1, 2, 0, 2, 3]) },
        { color: [0.6 + 0.4 * cos, 0.6 + 0.4 * sin, 0.6 - 0.4 * cos, 0.25] },
      );
    });
    const blend = { color: over, alpha: { ...over, srcFactor: 'one' } } as const;
    return { code: litShader, cullMode: 'back', blend, draws };
  },
} satisfies Scene;
