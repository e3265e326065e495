import type { Rectangle } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { DrawState } from '../../reference/state.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import type { Draw, DynamicKey, Size } from '../../support/scene.js';
import { fullCover, quad, triangles } from '../../support/shapes.js';
import { blendBy, countHits, drawPass } from '../../support/draw-pass.js';
import { expectImage, isInside, listOf, rectangle } from '../../support/expect-image.js';
import { drawProgram } from './draw-program.js';
import { SUM_OF_RED, type Program } from './program.js';

const ALL_DYNAMIC: DynamicKey[] = ['discardRectangles', 'scissor', 'exclusiveScissor'];

interface Case extends Pick<Draw, 'vertices'> {
  state: Partial<DrawState>;
  isKept(x: number, y: number): boolean;
}

function rectangleTests(name: string, size: Size, cases: Case[]): void {
  for (const [kind, dynamic] of Object.entries({ static: [], dynamic: ALL_DYNAMIC })) {
    gpuTest(`${name}, as ${kind} state`, async ({ device }) => {
      const draws = cases.map(({ vertices, state }) => ({ vertices, state, dynamic }));
      const { images } = await countHits(sharedRasterizer(device), size, 1, draws);
      cases.forEach(({ isKept, state }, index) =>
        expectImage(images[index]!, size, isKept, { label: JSON.stringify(state) }),
      );
    });
  }
}

const SQUARE: Size = [128, 128];
/** Covers the pixels with x + y < 64: the slope misses every centre. */
const CORNER = triangles(SQUARE, [
  [0, 0],
  [0, 64.5],
  [64.5, 0],
]);
const AREAS = [
  rectangle(0, 0, 128, 128),
  rectangle(26, 26, 77, 77),
  rectangle(21, 21, 26, 26),
  rectangle(64, 0, 64, 128),
  rectangle(5, 5, 0, 9),
  rectangle(3, 9, 2 ** 31 - 4, 2 ** 31 - 10),
];

rectangleTests(
  'the scissor keeps what is inside it',
  SQUARE,
  AREAS.map((scissor) => ({
    vertices: CORNER,
    state: { scissor },
    isKept: (x, y) => x + y < 64 && isInside(scissor, x, y),
  })),
);

rectangleTests(
  'the exclusive scissor removes what is inside it',
  SQUARE,
  AREAS.map((exclusiveScissor) => ({
    vertices: CORNER,
    state: { exclusiveScissor },
    isKept: (x, y) => x + y < 64 && !isInside(exclusiveScissor, x, y),
  })),
);

function bars(count: number): Rectangle[] {
  const width = Math.floor(330 / (2 * count - 1));
  return listOf(count, (bar) => rectangle(5 + 2 * bar * width, 5, width, 90));
}

for (const mode of ['inclusive', 'exclusive'] as const) {
  const scissors = [rectangle(0, 0, 340, 100), rectangle(90, 25, 160, 50)];
  const cases = [1, 2, 3, 4, 8, 16].map(bars).flatMap((rectangles) =>
    scissors.map((scissor) => ({
      vertices: fullCover(),
      state: { scissor, discardRectangles: { mode, rectangles } },
      isKept: (x: number, y: number) =>
        isInside(scissor, x, y) &&
        rectangles.some((bar) => isInside(bar, x, y)) === (mode === 'inclusive'),
    })),
  );
  rectangleTests(`1 to 16 ${mode} discard rectangles cut out bars`, [340, 100], cases);
}

gpuTest('the three rectangle tests and the render area combine', async ({ device }) => {
  const size: Size = [12, 1];
  const columns = (x: number, width: number) => rectangle(x, 0, width, 1);
  const state: Partial<DrawState> = {
    targets: [blendBy('add')],
    discardRectangles: { mode: 'exclusive', rectangles: [columns(3, 2), columns(4, 2)] },
    scissor: columns(1, 11),
    exclusiveScissor: columns(7, 2),
  };
  const { color } = await drawPass(device, {
    size,
    colors: [{ format: 'r32float' }],
    renderArea: columns(0, 11),
    draws: [{ vertices: fullCover(), state, dynamic: ALL_DYNAMIC }],
  });
  expectImage(color, size, (x) => [0, 1, 1, 0, 0, 0, 1, 0, 0, 1, 1, 0][x]!);
});

gpuTest('a scissor holds for later draws only, so 16 of them colour a grid', async ({ device }) => {
  const size: Size = [20, 12];
  const draws = listOf(16, (cell) => ({
    vertices: quad(size, rectangle(0, 0, ...size), { color: [cell + 1, 0, 0, 1] }),
    state: {
      targets: [blendBy('add')],
      scissor: rectangle(5 * (cell % 4), 3 * (cell >> 2), 5, 3),
    },
    dynamic: ALL_DYNAMIC,
  }));
  const { color } = await drawPass(device, { size, colors: [{ format: 'r32float' }], draws });
  expectImage(color, size, (x, y) => 1 + Math.floor(x / 5) + 4 * Math.floor(y / 3));
});

const COLUMNS = listOf(16, (x) => rectangle(x, 0, 1, 1));

for (const [listed, count] of [
  [1, 1],
  [0, 0],
  [undefined, 16],
] as const) {
  const name = `with ${listed ?? 'no list of'} discard rectangles in the descriptor`;
  gpuTest(`${name}, ${count} dynamic ones count`, async ({ device }) => {
    const size = [20, 1] as const;
    const program: Program = {
      fragment: SUM_OF_RED,
      discardRectangles:
        listed === undefined
          ? undefined
          : { mode: 'inclusive', rectangles: COLUMNS.slice(0, listed) },
      dynamicState: ['discardRectangle', 'discardRectangleEnable', 'discardRectangleMode'],
    };
    const { color } = await drawProgram(device, program, {
      size,
      setState(pass) {
        pass.setDiscardRectangleEnable(true);
        pass.setDiscardRectangleMode('exclusive');
        pass.setDiscardRectangle(0, COLUMNS);
      },
    });
    expectImage(color, size, (x) => x >= count);
  });
}
