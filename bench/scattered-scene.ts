import { uploadMesh } from '../common/scene/mesh.js';
import { againstNative } from './frame-contests.js';
import { litDraw, litShader } from './lit.js';
import type { Scene } from './scene.js';

/** Of a 1024-pixel picture. On it, both sides snap a vertex to the same place. */
const gridSteps = 16 * 1024;
/** Each is half a pixel long, or very nearly, so the corners of its line fall on the grid too. */
const directions = [
  [8, 0],
  [7, 4],
  [4, 7],
  [0, 8],
  [-4, 7],
  [-7, 4],
] as const;

/** The fractional parts of multiples of an irrational number spread evenly, with no seed to keep. */
function spread(index: number, prime: number): number {
  return (index * Math.sqrt(prime)) % 1;
}

/** `count` points or short lines, all over the picture and in no order. */
export function scatteredScene(topology: 'point-list' | 'line-list', count: number): Scene {
  const corners = topology === 'point-list' ? 1 : 2;
  return {
    isExtra: true,
    createContest(inputs) {
      const { device } = inputs;
      const vertices = new Float32Array(6 * corners * count);
      for (let vertex = 0; vertex < corners * count; vertex++) {
        const index = Math.floor(vertex / corners);
        const turn = corners === 1 ? 0 : Math.floor(spread(index, 5) * directions.length);
        const [alongX, alongY] = directions[turn] ?? directions[0];
        const repeats = (vertex % corners) * 2 * (6 + Math.floor(spread(index, 7) * 7));
        const coordinate = (prime: number, along: number): number => {
          // Samples lie on even steps, and this parity keeps every edge off them.
          const parity = Math.abs(along) === 4 ? 0 : 1;
          const start = 2 * Math.floor((spread(index, prime) * gridSteps) / 2) + parity;
          return (2 * (start + along * repeats)) / gridSteps - 1;
        };
        const [x, y] = [coordinate(2, alongX), coordinate(3, alongY)];
        vertices.set([x, y, 1 - (index + 1) / (count + 1), x, y, 1], 6 * vertex);
      }
      const indices = Uint32Array.from({ length: corners * count }, (_, index) => index);
      const mesh = uploadMesh(device, { vertices, indices });
      const draws = [litDraw(device, mesh, { color: [0.95, 0.7, 0.4, 1] })];
      return againstNative(inputs, { code: litShader, cullMode: 'none', topology, draws });
    },
  };
}
