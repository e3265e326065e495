import { expect } from 'chai';
import type { PrimitiveState } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Size } from '../../support/scene.js';
import { triangles, type Corner } from '../../support/shapes.js';
import { drawProgram } from './draw-program.js';
import { expectImage, isInside, listOf, rectangle } from '../../support/expect-image.js';
import {
  clockwise,
  edgesOf,
  lineRectangle,
  scatteredCorners,
  sideOf,
  squareAbout,
} from './plane-geometry.js';
import { WRITES_DEPTH, type Program } from './program.js';

const SIZE: Size = [16, 16];
const SAMPLES = { samples: 4 };
const [MISSED, TOUCHED, FULLY_COVERED] = [0, 1, 2];

const OVER: PrimitiveState = { conservative: { mode: 'overestimate' } };
const UNDER: PrimitiveState = { conservative: { mode: 'underestimate', extraSize: 1 } };

function draw(device: GPUDevice, primitive: PrimitiveState, corners: Corner[]) {
  const code = /* wgsl */ `
    @fragment fn main(@builtin(fully_covered) is_full: bool) -> @location(0) u32 {
      return select(${TOUCHED}u, ${FULLY_COVERED}u, is_full);
    }`;
  const program: Program = {
    primitive,
    multisample: { count: 4 },
    depthStencil: WRITES_DEPTH,
    fragment: { code, targets: [{ format: 'r8uint' }] },
  };
  return drawProgram(device, program, { size: SIZE, vertices: triangles(SIZE, corners) });
}

/** Two closed convex shapes touch unless an edge of one has all of the other outside. */
function judge(shape: Corner[], x: number, y: number, extraSize = 0): number {
  const [polygon, center] = [clockwise(shape), [x + 0.5, y + 0.5] as const];
  const separates = (one: Corner[], other: Corner[]) =>
    edgesOf(one).some((edge) => other.every((corner) => sideOf(...edge, corner) < 0));
  const widened = squareAbout(center, 1 + 2 * extraSize);
  if (separates(polygon, widened) || separates(widened, polygon)) return MISSED;
  const isFull = edgesOf(polygon).every((edge) =>
    squareAbout(center, 1).every((corner) => sideOf(...edge, corner) >= 0),
  );
  return isFull ? FULLY_COVERED : TOUCHED;
}

const SCATTERED = scatteredCorners(24, 16);
const TRIANGLES: Corner[][] = [
  [
    [2, 2],
    [2, 10],
    [10, 2],
  ],
  [
    [5.0625, 5.0625],
    [5.125, 5.0625],
    [5.0625, 5.125],
  ],
  [
    [0.5, 3.25],
    [15.5, 9.25],
    [15.5, 9.3125],
  ],
  ...listOf(8, (index) => SCATTERED.slice(3 * index, 3 * index + 3)),
];

gpuTest('overestimation covers each pixel that a triangle touches', async ({ device }) => {
  for (const extraSize of [0, 0.75]) {
    for (const triangle of TRIANGLES) {
      const conservative = { mode: 'overestimate', ...(extraSize && { extraSize }) } as const;
      const { color } = await draw(device, { conservative }, triangle);
      const label = `With ${triangle} and ${extraSize} extra, the image`;
      expectImage(color, SIZE, (x, y) => judge(triangle, x, y, extraSize), { ...SAMPLES, label });
    }
  }
});

gpuTest('underestimation covers each pixel that is wholly inside', async ({ device }) => {
  for (const triangle of TRIANGLES) {
    const { color } = await draw(device, UNDER, triangle);
    const expectedAt = (x: number, y: number) => judge(triangle, x, y) & FULLY_COVERED;
    expectImage(color, SIZE, expectedAt, { ...SAMPLES, label: `With ${triangle}, the image` });
  }
});

gpuTest(
  'ordinary coverage lies between the two, and is never fully_covered',
  async ({ device }) => {
    for (const triangle of TRIANGLES) {
      // Off the grid, so that snapping has its say.
      const moved = triangle.map(([x, y]): Corner => [0.987 * x + 0.0123, 0.991 * y + 0.0456]);
      const [under, ordinary, over] = await Promise.all(
        [UNDER, {}, OVER].map(async (primitive) => (await draw(device, primitive, moved)).color),
      );
      const stray = ordinary!.findIndex((it, index) => (it ? !over![index] : under![index]));
      expect(stray, `a sample of ${triangle}`).to.equal(-1);
      expect(ordinary).not.to.include(FULLY_COVERED);
    }
  },
);

gpuTest('overestimation draws triangles of no area', async ({ device }) => {
  for (const [corners, area] of [
    [
      [
        [2.5, 3.5],
        [9.5, 3.5],
        [4, 3.5],
      ],
      rectangle(2, 3, 8, 1),
    ],
    [
      [
        [6, 6],
        [6, 6],
        [6, 6],
      ],
      rectangle(5, 5, 2, 2),
    ],
  ] satisfies [Corner[], unknown][]) {
    const sloping = corners.map(([x, y], index): Corner => [x, y, 0.25 * (1 + index)]);
    const { depth } = await draw(device, OVER, sloping);
    expectImage(depth, SIZE, (x, y) => (isInside(area, x, y) ? 0.25 : 1), SAMPLES);
    expect((await draw(device, UNDER, sloping)).count).to.equal(0);
  }
});

gpuTest("overestimated depth stays within the vertices' range", async ({ device }) => {
  const { depth } = await draw(device, OVER, [
    [4.5, 4, 0.25],
    [4.5, 12, 0.25],
    [5.5, 8, 0.5],
  ]);
  // Pixels (4, 8) and (5, 8) have their samples at x = 0.375, 0.875, 0.125 and 0.625.
  const expected = [0.25, 0.34375, 0.25, 0.28125, 0.46875, 0.5, 0.40625, 0.5];
  expectImage(depth.slice(4 * 132, 4 * 134), [8, 1], (x) => expected[x]!, { tolerance: 1e-6 });
});

gpuTest('lines take part as rectangles, whatever their mode', async ({ device }) => {
  const ends: [Corner, Corner] = [
    [3.25, 3],
    [11.25, 9],
  ];
  const line = { topology: 'line-list', lineWidth: 5, lineMode: 'bresenham' } as const;
  const shape = lineRectangle(...ends, 5);
  const over = await draw(device, { ...OVER, ...line }, ends);
  expectImage(over.color, SIZE, (x, y) => judge(shape, x, y), SAMPLES);
  const under = await draw(device, { ...UNDER, ...line }, ends);
  expectImage(under.color, SIZE, (x, y) => judge(shape, x, y) & FULLY_COVERED, SAMPLES);
});

gpuTest('points take part as squares', async ({ device }) => {
  const { color } = await draw(device, { ...OVER, topology: 'point-list' }, [[4.5, 4.5]]);
  const around = (x: number, y: number) => Number(isInside(rectangle(3, 3, 3, 3), x, y));
  expectImage(color, SIZE, (x, y) => (x === 4 && y === 4 ? FULLY_COVERED : around(x, y)), SAMPLES);
});

gpuTest(
  'a coarse fragment is judged by pixel, and fully_covered as a whole',
  async ({ device }) => {
    const code = /* wgsl */ `
    @fragment fn main(@builtin(fully_covered) is_full: bool) -> @location(0) u32 {
      return 1 + u32(is_full);
    }`;
    const program: Program = {
      primitive: OVER,
      fragmentShadingRate: { size: [2, 2] },
      fragment: { code, targets: [{ format: 'r8uint' }] },
    };
    const triangle: Corner[] = [
      [1.25, 0.5],
      [3, 15.5],
      [14.75, 4],
    ];
    const { color } = await drawProgram(device, program, {
      size: SIZE,
      vertices: triangles(SIZE, triangle),
    });
    expectImage(color, SIZE, (x, y) => {
      const cell = listOf(4, (pixel) => judge(triangle, x ^ (pixel % 2), y ^ (pixel >> 1)));
      return cell.every((it) => it === FULLY_COVERED) ? FULLY_COVERED : Math.min(cell[0]!, TOUCHED);
    });
  },
);
