// The longest edges and the widest points and lines, where fixed-point numbers have the least room.
import { expect } from 'chai';
import type { PrimitiveState } from 'fragops';
import { drawProgram } from '../../gpu/scenes/draw-program.js';
import { SUM_OF_RED, type ProgramVertex } from '../../gpu/scenes/program.js';
import { gpuTest } from '../../harness/gpu-test.js';
import { expectImage } from '../../support/expect-image.js';
import type { Size } from '../../support/scene.js';

const [LONG, SHORT] = [16384, 16];
const WIDEST = 1024;

interface Case {
  primitive: PrimitiveState;
  /** In device coordinates, along the target and across it. */
  corners: (far: number) => number[][];
  /** Of the pixel at these distances from the target's centre, in the same directions. */
  hits: (along: number, across: number) => boolean;
}

/** In pixels, from the target's diagonal. */
const offDiagonal = (along: number, across: number) => across - (along * SHORT) / LONG;

const diagonal = (far: number) => [
  [-far, -far],
  [far, far],
];
const crossing = (far: number) => [
  [0.875, -far],
  [0.875, far],
];
const isNearEnd = (along: number) =>
  along > LONG / 2 - WIDEST * 1.5 && along < LONG / 2 - WIDEST / 2;

const CASES: Record<string, Case> = {
  'a triangle with an edge along the diagonal': {
    primitive: {},
    corners: (far) => [...diagonal(far), [far, -far]],
    hits: (along, across) => offDiagonal(along, across) < 0,
  },
  ...Object.fromEntries(
    (['rectangular', 'bresenham'] as const).flatMap((lineMode): [string, Case][] => [
      [
        `a ${lineMode} line along the diagonal`,
        {
          primitive: { topology: 'line-list', lineMode, lineWidth: 3 },
          corners: diagonal,
          hits: (along, across) => Math.abs(offDiagonal(along, across)) < 1.5,
        },
      ],
      [
        `the widest ${lineMode} line`,
        {
          primitive: { topology: 'line-list', lineMode, lineWidth: WIDEST },
          corners: crossing,
          hits: isNearEnd,
        },
      ],
    ]),
  ),
  'a point above the largest size': {
    primitive: { topology: 'point-list' },
    corners: () => [[0.875, 0]],
    hits: isNearEnd,
  },
};

for (const [name, { primitive, corners, hits }] of Object.entries(CASES)) {
  gpuTest(`in the longest targets, ${name} covers exactly its pixels`, async ({ device }) => {
    for (const isTall of [false, true]) {
      for (const far of [1.5, 2 ** 20, 2 ** 127]) {
        const size: Size = isTall ? [SHORT, LONG] : [LONG, SHORT];
        const vertices = corners(far).map(([along, across]): ProgramVertex => ({
          position: isTall ? [across!, -along!, 0.5, 1] : [along!, -across!, 0.5, 1],
          color: [1, 1, 1, 1],
          pointSize: Math.max(far, 2 * WIDEST),
        }));
        const program = { primitive, fragment: SUM_OF_RED, vertexOutputs: ['point_size' as const] };
        const { color, count } = await drawProgram(device, program, { size, vertices });
        const expected = (x: number, y: number) =>
          hits((isTall ? y : x) + 0.5 - LONG / 2, (isTall ? x : y) + 0.5 - SHORT / 2);
        expectImage(color, size, expected, { label: `${size.join('x')}, reaching ${far}` });
        expect(count).to.equal(color.filter(Boolean).length);
      }
    }
  });
}
