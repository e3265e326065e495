import { expect } from 'chai';
import type { PrimitiveState } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Vector4 } from '../../reference/state.js';
import { expectImage } from '../../support/expect-image.js';
import type { Size } from '../../support/scene.js';
import { triangles, type Corner } from '../../support/shapes.js';
import { drawProgram } from './draw-program.js';
import { insideOf, sampleAt, sideOf } from './plane-geometry.js';
import type { Program } from './program.js';
import { inClipSpace } from './shapes.js';

const SIZE: Size = [16, 16];
const CLOSE = { tolerance: 1e-5 };
const UNDRAWN = [0, 0, 0, 0];

/** Writes the weights with perspective to location 0 and the linear ones to 1, each with an alpha of 1. */
const showing = (
  more: Partial<Program> = {},
  { sampling = 'center', shown = 'it' } = {},
): Program => ({
  ...more,
  fragment: {
    targets: [{ format: 'rgba32float' }, { format: 'rgba32float' }],
    code: /* wgsl */ `
      struct Output { @location(0) perspective: vec4f, @location(1) linear: vec4f }
      fn show(it: vec3f) -> vec4f { return vec4f(${shown}, 1); }
      @fragment fn main(
        @builtin(barycentric) @interpolate(perspective, ${sampling}) perspective: vec3f,
        @builtin(barycentric_no_perspective) @interpolate(linear, ${sampling}) linear: vec3f,
      ) -> Output {
        return Output(show(perspective), show(linear));
      }`,
  },
});

/** Each weight is the share of the area that lies opposite its corner. */
function areaWeights([a, b, c]: Corner[], point: Corner): number[] {
  const areas = [sideOf(b!, c!, point), sideOf(c!, a!, point), sideOf(a!, b!, point)];
  return areas.map((area) => area / sideOf(a!, b!, c!));
}

const sum = (values: number[]) => values.reduce((a, b) => a + b);
const normalized = (values: number[]) => values.map((value) => value / sum(values));

/** Vertices that lie at these pixels, with these values of w. */
const receding = (corners: Corner[], w: number[]) =>
  triangles(SIZE, corners).map(({ position, color }, index) => ({
    position: position.map((it) => it * w[index]!) as unknown as Vector4,
    color,
  }));

const CORNERS: Corner[] = [
  [1.25, 0.75],
  [2.25, 15.25],
  [14.75, 3.75],
];
const W = [1, 4, 2];
const isInTriangle = insideOf(CORNERS);
const linearAt = (point: Corner) => areaWeights(CORNERS, point);
const perspectiveAt = (point: Corner) => normalized(linearAt(point).map((it, i) => it / W[i]!));
const BOTH_WEIGHTS = [perspectiveAt, linearAt];
const TRIANGLE = { size: SIZE, vertices: receding(CORNERS, W) };

gpuTest('the weights are shares of the area, with perspective or without', async ({ device }) => {
  const { colors } = await drawProgram(device, showing(), TRIANGLE);
  BOTH_WEIGHTS.forEach((weightsAt, location) => {
    const expected = (point: Corner) => (isInTriangle(point) ? [...weightsAt(point), 1] : UNDRAWN);
    expectImage(colors[location]!, SIZE, (x, y) => expected(sampleAt(x, y)), CLOSE);
  });
});

gpuTest('a triangle that passes behind the eye keeps its own vertices', async ({ device }) => {
  // A floor at y = -1, with z = w - 1. The ray through (x, y) meets it at w = -1 / y, and the near
  // plane cuts it at the bottom of the picture.
  const floor: Corner[] = [
    [-8, 4],
    [8, 4],
    [0, -4],
  ];
  const vertices = inClipSpace(...floor.map(([x, w]): Vector4 => [x, -1, w - 1, w]));
  const { colors } = await drawProgram(device, showing(), { size: SIZE, vertices });
  const expected = (isLinear: boolean) => (column: number, row: number) => {
    const w = 8 / (row - 7.5);
    if (w < 0 || w > 4) return UNDRAWN;
    const weights = areaWeights(floor, [(w * (column - 7.5)) / 8, w]);
    return [...weights.map((it, i) => (isLinear ? (it * floor[i]![1]) / w : it)), 1];
  };
  expectImage(colors[0]!, SIZE, expected(false), CLOSE);
  expectImage(colors[1]!, SIZE, expected(true), CLOSE);
});

const ZIGZAG: Corner[] = [
  [1, 1],
  [1, 15],
  [7, 2],
  [8, 14],
  [15, 1],
];
const WHEEL: Corner[] = [
  [1, 1],
  [1, 15],
  [10, 14],
  [15, 8],
  [14, 1],
];

/** From Vulkan's two tables of barycentric vertex order. */
const ORDERS = [
  ['triangle-strip', 'first', ZIGZAG, ['012', '132', '234']],
  ['triangle-strip', 'last', ZIGZAG, ['012', '213', '234']],
  ['triangle-fan', 'first', WHEEL, ['120', '230', '340']],
  ['triangle-fan', 'last', WHEEL, ['012', '023', '034']],
] as const;

for (const [topology, provokingVertex, corners, orders] of ORDERS) {
  gpuTest(
    `the order of a ${topology} whose ${provokingVertex} vertex provokes`,
    async (context) => {
      const program = showing({ primitive: { topology, provokingVertex } });
      const picture = { size: SIZE, vertices: triangles(SIZE, corners) };
      const { color } = await drawProgram(context.device, program, picture);
      const own = orders.map((order) => [...order].map((digit) => corners[Number(digit)]!));
      const expected = (point: Corner) => {
        const triangle = own.find((it) => insideOf(it)(point));
        return triangle ? [...areaWeights(triangle, point), 1] : UNDRAWN;
      };
      expectImage(color, SIZE, (x, y) => expected(sampleAt(x, y)), CLOSE);
    },
  );
}

const pixelOf = (color: number[], x: number, y: number) =>
  color.slice(4 * (16 * y + x), 4 * (16 * y + x + 1)).map((it) => Math.round(1e4 * it) / 1e4 + 0);

const RIGHT_ANGLE: Corner[] = [
  [2.5, 2.5],
  [2.5, 10.5],
  [10.5, 2.5],
];

/** At some pixels of that triangle, with a w of 1, 3 and 1: the weights with perspective and without. */
const OUTLINES: [string, PrimitiveState, [number, number, number[], number[]?][]][] = [
  [
    'a line has two weights',
    { topology: 'line-strip' },
    [
      [2, 6, [0.75, 0.25, 0], [0.5, 0.5, 0]],
      [8, 4, [0.1, 0.9, 0], [0.25, 0.75, 0]],
    ],
  ],
  [
    'a point has one weight',
    { topology: 'point-list' },
    [
      [2, 2, [1, 0, 0]],
      [2, 10, [1, 0, 0]],
    ],
  ],
  [
    "a wireframe has its triangle's weights",
    { polygonMode: 'line' },
    [
      [2, 6, [0.75, 0.25, 0], [0.5, 0.5, 0]],
      [8, 4, [0, 0.1, 0.9], [0, 0.25, 0.75]],
      [4, 2, [0.75, 0, 0.25]],
    ],
  ],
  [
    "vertices drawn as points have their triangle's weights",
    { polygonMode: 'point' },
    [
      [2, 2, [1, 0, 0]],
      [2, 10, [0, 1, 0]],
      [10, 2, [0, 0, 1]],
    ],
  ],
];

for (const [name, primitive, pixels] of OUTLINES) {
  gpuTest(name, async ({ device }) => {
    const picture = { size: SIZE, vertices: receding(RIGHT_ANGLE, [1, 3, 1]) };
    const { colors } = await drawProgram(device, showing({ primitive }), picture);
    for (const [x, y, perspective, linear = perspective] of pixels) {
      expect(pixelOf(colors[0]!, x, y), `at ${x}, ${y}`).to.eql([...perspective, 1]);
      expect(pixelOf(colors[1]!, x, y), `linear, at ${x}, ${y}`).to.eql([...linear, 1]);
    }
  });
}

const samplesIn = (x: number, y: number) => [0, 1, 2, 3].map((it) => sampleAt(x, y, it, 4));

function centroidOf(x: number, y: number): Corner {
  const covered = samplesIn(x, y).filter(isInTriangle);
  return covered.length % 4 === 0 ? sampleAt(x, y) : covered[0]!;
}

const SAMPLINGS: Record<string, (x: number, y: number, sample: number) => Corner> = {
  centroid: centroidOf,
  sample: (x, y, sample) => sampleAt(x, y, sample, 4),
};

/** Compares each covered sample of the triangle, drawn with four. */
function expectSamples(
  colors: number[][],
  valueAt: (weightsAt: typeof linearAt, x: number, y: number, sample: number) => number[],
) {
  BOTH_WEIGHTS.forEach((weightsAt, location) => {
    const expected = (x: number, y: number, sample: number) =>
      isInTriangle(sampleAt(x, y, sample, 4)) ? [...valueAt(weightsAt, x, y, sample), 1] : UNDRAWN;
    expectImage(colors[location]!, SIZE, expected, { ...CLOSE, samples: 4 });
  });
}

const FOUR_SAMPLES = { multisample: { count: 4 } };

for (const [sampling, placeOf] of Object.entries(SAMPLINGS)) {
  gpuTest(`@interpolate takes the weights at the ${sampling}`, async ({ device }) => {
    const { colors } = await drawProgram(device, showing(FOUR_SAMPLES, { sampling }), TRIANGLE);
    expectSamples(colors, (weightsAt, ...sample) => weightsAt(placeOf(...sample)));
  });
}

for (const [sampling, placeOf] of [
  ['center', sampleAt],
  ['centroid', centroidOf],
] as const) {
  gpuTest(`weights at the ${sampling} have derivatives, up to the edges`, async ({ device }) => {
    const program = showing(FOUR_SAMPLES, { sampling, shown: 'dpdxFine(it)' });
    const { colors } = await drawProgram(device, program, TRIANGLE);
    expectSamples(colors, (weightsAt, x, y) => {
      const [left, right] = [x & ~1, x | 1].map((column) => weightsAt(placeOf(column, y)));
      return right!.map((it, i) => it - left![i]!);
    });
  });
}

gpuTest('a coarse fragment has the weights of its centre', async ({ device }) => {
  const program = showing({ ...FOUR_SAMPLES, fragmentShadingRate: { size: [2, 2] } });
  const { colors } = await drawProgram(device, program, TRIANGLE);
  expectSamples(colors, (weightsAt, x, y) => weightsAt([x | 1, y | 1]));
});
