import { litDraw, litShader } from './lit.js';
import type { Scene } from './scene.js';

/** Of a 1024-pixel picture. On it, both sides snap a vertex to the same place. */
const gridSteps = 16 * 1024;
/** In grid steps, along each axis. */
const longestLine = 16 * 12;

/** The fractional parts of multiples of an irrational number spread evenly, with no seed to keep. */
function spread(index: number, prime: number): number {
  return (index * Math.sqrt(prime)) % 1;
}

/** `count` points or short lines, all over the picture and in no order. */
export function scatteredScene(topology: 'point-list' | 'line-list', count: number): Scene {
  const corners = topology === 'point-list' ? 1 : 2;
  return {
    isExtra: true,
    createFrame({ device }) {
      const vertices = new Float32Array(6 * corners * count);
      for (let vertex = 0; vertex < corners * count; vertex++) {
        const index = Math.floor(vertex / corners);
        const coordinate = (place: number, direction: number): number => {
          const reach = (vertex % corners) * (2 * spread(index, direction) - 1) * longestLine;
          // Odd steps keep the edges of points off the samples, which lie on even ones.
          return (2 * (Math.floor(spread(index, place) * gridSteps + reach) | 1)) / gridSteps - 1;
        };
        const [x, y] = [coordinate(2, 5), coordinate(3, 7)];
        vertices.set([x, y, 1 - (index + 1) / (count + 1), x, y, 1], 6 * vertex);
      }
      const indices = Uint32Array.from({ length: corners * count }, (_, index) => index);
      const draws = [litDraw(device, { vertices, indices }, { color: [0.95, 0.7, 0.4, 1] })];
      return { code: litShader, cullMode: 'none', topology, draws };
    },
  };
}
