import { between, seedWith } from '../../gpu/hostile/positions.js';
import type { ProgramVertex } from '../../gpu/scenes/program.js';
import { settings } from '../../harness/gpu-test.js';
import { listOf } from '../../support/expect-image.js';

const SIDE = 33;

/** Rough ground that passes under the eye, with enough triangles for the mesh path. */
export function ground() {
  seedWith(settings.seed);
  const vertices = listOf(SIDE * SIDE, (at): ProgramVertex => {
    const [x, z] = [(at % SIDE) - SIDE / 2, Math.floor(at / SIDE) - 4];
    return {
      position: [x + between(0, 0.5), between(-2, -0.5), z + between(0, 0.5), 1],
      color: [1, 1, 1, 1],
    };
  });
  const indices = listOf((SIDE - 1) ** 2, (cell) => {
    const corner = cell + Math.floor(cell / (SIDE - 1));
    return [0, 1, SIDE, SIDE, 1, SIDE + 1].map((step) => corner + step);
  }).flat();
  return { vertices, indices: Uint16Array.from(indices) };
}
