import { expect } from 'chai';
import type { PrimitiveState } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Vector4 } from '../../reference/state.js';
import type { Size } from '../../support/scene.js';
import { fullCover, triangles, type Corner } from '../../support/shapes.js';
import { drawProgram } from './draw-program.js';
import { expectImage, listOf } from '../../support/expect-image.js';
import { pseudoRandom, sampleAt } from './plane-geometry.js';
import { SUM_OF_RED, type Program, type ProgramVertex } from './program.js';

const SIZE: Size = [16, 16];
const SAMPLES = { samples: 16 };

const clipping = (primitive: PrimitiveState = {}): Program => ({
  primitive,
  vertexOutputs: ['clip_distances'],
  multisample: { count: 16 },
  fragment: SUM_OF_RED,
});

type Distance = (x: number, y: number) => number;

const withDistances = (corners: Corner[], distances: Distance[]): ProgramVertex[] =>
  triangles(SIZE, corners).map((vertex, index) => {
    const [x, y] = corners[index]!;
    return { ...vertex, distances: distances.map((distance) => distance(x, y)) };
  });

/** The same place on the screen, at another w. */
const atW = (w: number, [x, y, z]: Vector4): Vector4 => [w * x, w * y, w * z, w];

const COVER: Corner[] = [
  [0, 0],
  [0, 32],
  [32, 0],
];

async function expectKept(
  device: GPUDevice,
  vertices: ProgramVertex[],
  isKept: (x: number, y: number) => boolean,
) {
  const { color } = await drawProgram(device, clipping(), { size: SIZE, vertices });
  function expectedAt(x: number, y: number, sample: number) {
    const [sampleX, sampleY] = sampleAt(x, y, sample, 16);
    return isKept(sampleX, sampleY);
  }
  expectImage(color, SIZE, expectedAt, SAMPLES);
}

gpuTest('eight clip distances leave an octagon', async ({ device }) => {
  const normals = [
    [1, 0],
    [1, 1],
    [0, 1],
    [-1, 1],
    [-1, 0],
    [-1, -1],
    [0, -1],
    [1, -1],
  ] as const;
  const sides = normals.map(
    ([nx, ny]): Distance =>
      (x, y) =>
        (nx && ny ? 8.03125 : 6.03125) + nx * (x - 8) + ny * (y - 8),
  );
  await expectKept(device, withDistances(COVER, sides), (x, y) =>
    sides.every((it) => it(x, y) > 0),
  );
});

gpuTest('a sample at distance 0 is kept on a left or top side', async ({ device }) => {
  // Samples 12 and 15 lie on a pixel's left and top border.
  const sides: Distance[] = [
    (x) => x - 4,
    (x) => 12 - x,
    (_, y) => y - 2,
    (_, y) => 8 - y,
    () => 0,
  ];
  await expectKept(
    device,
    withDistances(COVER, sides),
    (x, y) => x >= 4 && x < 12 && y >= 2 && y < 8,
  );
});

gpuTest('clip distances are interpolated with perspective', async ({ device }) => {
  // With w = 3 at x = 32, the distance there counts a third: -(1 - t) + 9t / 3 is 0 at t = 1 / 4.
  const vertices = withDistances(COVER, [(x) => (x ? 9 : -1 - 1 / 256)]);
  vertices[2]!.position = atW(3, vertices[2]!.position);
  await expectKept(device, vertices, (x) => x > 8);
});

gpuTest('drawing with d and then with -d hits each sample once', async ({ device }) => {
  const next = pseudoRandom();
  const throughSamples = [
    [-4, -4, 28],
    [-8, 24, -8],
    [0, 32, -32],
    [-16, 16, 16],
    [0, 0, 1],
  ];
  const anywhere = listOf(10, () => [-1 - next(100) / 7, next(100) / 3, next(100) / 9]);
  for (const [index, atCorners] of [...throughSamples, ...anywhere].entries()) {
    const vertices = [1, -1].flatMap((sign) =>
      triangles(SIZE, COVER).map(({ position, color }, corner): ProgramVertex => {
        const w = index % 2 ? 2 ** corner : 1;
        return { position: atW(w, position), color, distances: [1, 1, sign * atCorners[corner]!] };
      }),
    );
    const { color } = await drawProgram(device, clipping(), { size: SIZE, vertices });
    expectImage(color, SIZE, () => 1, { ...SAMPLES, label: `With ${atCorners}, the image` });
  }
});

gpuTest('a clip distance shortens a line', async ({ device }) => {
  const vertices = withDistances(
    [
      [0, 4],
      [16, 4],
    ],
    [(x) => x - 3, (x) => 11 - x],
  );
  const program = clipping({ topology: 'line-list', lineWidth: 2 });
  const { color } = await drawProgram(device, program, { size: SIZE, vertices });
  expectImage(color, SIZE, (x, y) => x >= 3 && x < 11 && (y === 3 || y === 4), SAMPLES);
});

gpuTest('a negative clip distance drops a point whole', async ({ device }) => {
  const vertices = withDistances(
    [
      [2.5, 0.5],
      [3.5, 0.5],
      [4.5, 0.5],
    ],
    [() => 1, (x) => x - 3.5],
  );
  const program = clipping({ topology: 'point-list' });
  const { color } = await drawProgram(device, program, { size: SIZE, vertices });
  expectImage(color, SIZE, (x, y) => y === 0 && (x === 3 || x === 4), SAMPLES);
});

gpuTest('a triangle is culled if one distance is negative at every vertex', async ({ device }) => {
  const program: Program = { vertexOutputs: ['cull_distances'], fragment: SUM_OF_RED };
  const eighth = (distance: number) => [1, 1, 1, 1, 1, 1, 1, distance];
  for (const [atCorners, isDrawn] of [
    [[[-1], [-2], [-1e-6]], false],
    [[eighth(-1), eighth(-1), eighth(-1)], false],
    [[[-1], [-1], [0]], true],
    [[[-0], [-0], [-0]], true],
    [
      [
        [-1, -1],
        [-1, 1],
        [1, -1],
      ],
      true,
    ],
  ] as const) {
    const vertices = fullCover().map((it, corner) => ({ ...it, distances: atCorners[corner] }));
    const { count } = await drawProgram(device, program, { size: SIZE, vertices });
    expect(count, atCorners.join(' and ')).to.equal(isDrawn ? 256 : 0);
  }
});
