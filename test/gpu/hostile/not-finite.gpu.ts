import type { PrimitiveState } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Vector4 } from '../../reference/state.js';
import type { ProgramVertex } from '../scenes/program.js';
import { centroidProbe, drawCells, expectCells, weighted } from './cells.js';

const VALUES = [NaN, Infinity, -Infinity];

/** It lies within 0.2 of `x`. */
function primitiveAt(x: number, corners: number): ProgramVertex[] {
  const positions: Vector4[] = [
    [x - 1 / 64, -0.765625, 0.5, 1],
    [x + 0.2, 0.8, 0.5, 1],
    [x - 0.2, 0.8, 0.5, 1],
  ];
  return weighted(positions.slice(0, corners)).map((vertex) => ({ ...vertex, pointSize: 2 }));
}

type Spoil = (vertex: ProgramVertex, value: number) => Partial<ProgramVertex>;

const inPosition = [0, 1, 2, 3].map((axis): Spoil => ({ position }, value) => ({
  position: position.with(axis, value) as unknown as Vector4,
}));
const inDistance: Spoil = (_, value) => ({ distances: [1, 1, value] });
const inSize: Spoil = (_, pointSize) => ({ pointSize });

const SHAPES: [string, number, PrimitiveState, Spoil[]][] = [
  ['a triangle', 3, {}, [...inPosition, inDistance]],
  ['an outlined triangle', 3, { polygonMode: 'line' }, [...inPosition, inDistance]],
  ['a line', 2, { topology: 'line-list' }, [...inPosition, inDistance]],
  ['a point', 1, { topology: 'point-list' }, [...inPosition, inDistance, inSize]],
];

for (const [shape, corners, primitive, spoils] of SHAPES) {
  gpuTest(`${shape} with a NaN or an infinity vanishes alone`, async ({ device }) => {
    const [left, middle, right] = [-0.7, 0.0625, 0.7].map((x) => primitiveAt(x, corners));
    const spoilt = spoils.flatMap((spoil) =>
      VALUES.flatMap((value) =>
        middle!.map((vertex, corner) =>
          middle!.with(corner, { ...vertex, ...spoil(vertex, value) }),
        ),
      ),
    );
    const cases = [[], ...spoilt].map((vertices) => [...left!, ...vertices, ...right!]);
    const program = centroidProbe(primitive, {
      multisample: { count: 4 },
      vertexOutputs: ['point_size', 'clip_distances'],
    });
    const cells = await drawCells(device, program, cases);
    expectCells(cases, cells, (_, cell) => (sample, index) => {
      const isSame = JSON.stringify(sample) === JSON.stringify(cells[0]![index]);
      return !isSame && `Case ${cell} differs from the picture without it`;
    });
  });
}
