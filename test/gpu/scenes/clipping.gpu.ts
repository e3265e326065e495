import { gpuTest } from '../../harness/gpu-test.js';
import type { Vector4 } from '../../reference/state.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import type { Draw, Size, Vertex } from '../../support/scene.js';
import { quad } from '../../support/shapes.js';
import { countHits } from '../../support/draw-pass.js';
import { expectImage, isInside, rectangle } from '../../support/expect-image.js';
import { inClipSpace } from './shapes.js';

const SIZE: Size = [64, 64];

/** The normalized device coordinates of a pixel's centre. Both are odd multiples of 1/64. */
const ndcX = (x: number) => (2 * x + 1) / 64 - 1;
const ndcY = (y: number) => -ndcX(y);

const flat = (...corners: [x: number, y: number][]): Vertex[] =>
  inClipSpace(...corners.map(([x, y]): Vector4 => [x, y, 0.5, 1]));

/** A point of the floor one unit below the camera, `w` ahead. The near plane is at 0.1. */
const onFloor = (x: number, w: number): Vector4 => [x, -1, w - 0.1, w];

function clippingTest(name: string, draw: Draw, isCovered: (x: number, y: number) => boolean) {
  gpuTest(name, async ({ device }) => {
    const { images } = await countHits(sharedRasterizer(device), SIZE, 1, [draw]);
    expectImage(images[0]!, SIZE, isCovered);
  });
}

for (const far of [1e3, 1e6, 1e12, 1e30, 3e38]) {
  const name = far.toExponential();
  const vertices = flat([-1, -1], [far, -1], [-1, far]);
  const scissor = rectangle(61, 0, 3, 2);
  clippingTest(`a triangle that reaches ${name} covers every pixel`, { vertices }, () => true);
  clippingTest(
    `a triangle that reaches ${name} fills a scissor in the far corner`,
    { vertices, state: { scissor } },
    (x, y) => isInside(scissor, x, y),
  );
  clippingTest(
    `a level edge with both ends at ${name} keeps its height`,
    { vertices: flat([-far, 0.25], [far, 0.25], [0, far]) },
    (_, y) => y < 24,
  );
  clippingTest(
    `a sloping edge with both ends at ${name} keeps its course`,
    { vertices: flat([-far, -far / 2], [far, far / 2], [-far, far]) },
    (x, y) => ndcY(y) > ndcX(x) / 2,
  );
  clippingTest(
    `a left edge with both ends at ${name} keeps the samples on it`,
    { vertices: flat([-far, -far], [far, -far], [far, far]) },
    (x, y) => x + y >= 63,
  );
}

// A float holds each of these ends exactly, so the edge is exactly y = x / 2 + offset.
const UNEVEN_EDGES = [
  { from: -3 * 2 ** 90, to: 7 * 2 ** 40, offset: 0 },
  { from: -1234567 * 2 ** 70, to: 7654321 * 2 ** 60, offset: 0 },
  { from: -1234567, to: 2345671, offset: 0.25 },
];
for (const { from, to, offset } of UNEVEN_EDGES) {
  clippingTest(
    `an edge from ${from.toPrecision(2)} to ${to.toPrecision(2)} keeps its course`,
    { vertices: flat([from, from / 2 + offset], [to, to / 2 + offset], [from, -from]) },
    (x, y) => ndcY(y) > ndcX(x) / 2 + offset,
  );
}

const SQUARE = rectangle(8, 16, 32, 24);

// A factor on all four components moves nothing. Each corner of the quad takes one.
const FACTORS = [
  [1e30, 1e30, 1e30, 1e30],
  [1e-30, 1e-30, 1e-30, 1e-30],
  [1e30, 1, 1e-30, 1e10],
];
for (const factors of FACTORS) {
  const vertices = quad(SIZE, SQUARE).map((vertex, index) => {
    const factor = factors[[0, 1, 2, 0, 2, 3][index]!]!;
    return { ...vertex, position: vertex.position.map((it) => it * factor) as unknown as Vector4 };
  });
  clippingTest(`a quad with w = ${factors.join(', ')} stays in place`, { vertices }, (x, y) =>
    isInside(SQUARE, x, y),
  );
}

clippingTest(
  'a vertex at 1e-30 counts as the origin',
  { vertices: flat([1e-30, -1e-30], [4, -1e-30], [1e-30, 4]) },
  (x, y) => x >= 32 && y < 32,
);

clippingTest(
  'a triangle 1e-30 wide covers nothing',
  { vertices: flat([-1e-30, -1e-30], [1e-30, -1e-30], [0, 1e-30]) },
  () => false,
);

const TOWARDS_INFINITY = inClipSpace([-1, -1, 0.5, 1], [1, -1, 0.5, 1], [0, 1, 0, 1e-9]);
for (const cullMode of ['back', 'front'] as const) {
  clippingTest(
    `w near zero leaves a triangle front-facing, under cullMode ${cullMode}`,
    { vertices: TOWARDS_INFINITY, state: { cullMode } },
    () => cullMode === 'back',
  );
}

const FLOOR = [onFloor(-1e3, -10), onFloor(1e3, -10), onFloor(1e3, 1e3), onFloor(-1e3, 1e3)];
clippingTest(
  'a floor that passes behind the camera stays below the horizon',
  { vertices: inClipSpace(...FLOOR), indices: [0, 1, 2, 0, 2, 3] },
  (_, y) => y >= 32,
);

// At distance w it reaches (w + 2) / 4 to each side, and shows at y = -1 / w.
clippingTest(
  'a triangle across x = 0 with a vertex behind the camera does not wrap round',
  { vertices: inClipSpace(onFloor(-1, 2), onFloor(1, 2), onFloor(0, -2)) },
  (x, y) => ndcY(y) < -0.5 && Math.abs(ndcX(x)) < 0.25 - ndcY(y) / 2,
);

// z = 2x + 1 lies between 0 and 1 for x from -0.5 to 0.
clippingTest(
  'the near and far planes cut a triangle where z passes 0 and w',
  { vertices: inClipSpace([-1, -1, -1, 1], [3, -1, 7, 1], [-1, 3, -1, 1]) },
  (x) => x >= 16 && x < 32,
);
