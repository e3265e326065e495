import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Corner } from '../../support/shapes.js';
import { expectImage, isInside, listOf, rectangle } from '../../support/expect-image.js';
import { drawStrip, isDash, LINE_SAMPLES, LINE_SIZE, type Stipple } from './line-probe.js';

/** All of a pixel's samples are hit, as often as the list names the pixel. */
function expectPixels(hits: number[], pixels: Corner[], label?: string): void {
  const hitsAt = (x: number, y: number) => pixels.filter((it) => it[0] === x && it[1] === y).length;
  expectImage(hits, LINE_SIZE, hitsAt, { ...LINE_SAMPLES, label });
}

const centers = (pixels: Corner[]) => pixels.map(([x, y]): Corner => [x + 0.5, y + 0.5]);

/** From one centre towards another: the nearest pixel at each step of the major axis. */
function stepsBetween([ax, ay]: Corner, [bx, by]: Corner): Corner[] {
  const steps = Math.max(Math.abs(bx - ax), Math.abs(by - ay));
  return listOf(steps, (step) => [
    Math.round(ax + ((bx - ax) * step) / steps),
    Math.round(ay + ((by - ay) * step) / steps),
  ]);
}

const stepsAlong = (pixels: Corner[]) =>
  pixels.slice(1).flatMap((to, index) => stepsBetween(pixels[index]!, to));

gpuTest('a line has a pixel for each step but its last, in every direction', async ({ device }) => {
  // With an odd number of steps, none falls halfway between two pixels.
  for (const dx of [-7, -3, 0, 3, 7]) {
    for (const dy of [-7, -2, 0, 2, 7]) {
      const ends: Corner[] = [
        [15, 8],
        [15 + dx, 8 + dy],
      ];
      const { hits } = await drawStrip(device, 'bresenham', centers(ends));
      expectPixels(hits, stepsAlong(ends), `Towards ${dx}, ${dy}, the image`);
    }
  }
});

const AREAS: [
  name: string,
  Corner,
  Corner,
  width: number,
  area: [number, number, number, number],
][] = [
  ['between two rows takes the upper one', [1, 2], [5, 2], 1, [1, 1, 4, 1]],
  ['between two columns takes the left one', [2, 5], [2, 1], 1, [1, 1, 1, 4]],
  ['that starts in a diamond draws it', [2.625, 1.5], [4.125, 1.5], 1, [2, 1, 2, 1]],
  ['that starts past a diamond does not', [2.875, 1.25], [5.125, 1.25], 1, [3, 1, 2, 1]],
  ['that ends past a diamond draws it', [2.5, 1.25], [4.875, 1.25], 1, [2, 1, 3, 1]],
  ['within one diamond draws nothing', [2.25, 1.5], [2.75, 1.625], 1, [0, 0, 0, 0]],
  ['from far outside stays in its row', [-3000.5, 3.25], [3000.5, 3.75], 1, [0, 3, 32, 1]],
  ['of width 0.3 is 1 wide', [1.5, 3.75], [5.5, 3.75], 0.3, [1, 3, 4, 1]],
  ['of width 2.4 is 2 wide', [1.5, 3.75], [5.5, 3.75], 2.4, [1, 3, 4, 2]],
  ['of width 2 moves up by a half', [1.5, 3.25], [5.5, 3.25], 2, [1, 2, 4, 2]],
  ['of width 4.6 is 5 wide', [8.5, 9.5], [8.5, 2.5], 4.6, [6, 3, 5, 7]],
];

for (const [name, from, to, width, area] of AREAS) {
  gpuTest(`a line ${name}`, async ({ device }) => {
    const { hits } = await drawStrip(device, 'bresenham', [from, to], { width });
    expectImage(hits, LINE_SIZE, (x, y) => isInside(rectangle(...area), x, y), LINE_SAMPLES);
  });
}

gpuTest(
  'a wide line has runs along its minor axis, and a diagonal is x-major',
  async ({ device }) => {
    for (const [ends, dx, dy] of [
      [
        [
          [2, 3],
          [27, 12],
        ],
        0,
        1,
      ],
      [
        [
          [20, 2],
          [9, 13],
        ],
        0,
        1,
      ],
      [
        [
          [9, 14],
          [4, 1],
        ],
        1,
        0,
      ],
    ] satisfies [Corner[], number, number][]) {
      const { hits } = await drawStrip(device, 'bresenham', centers(ends), { width: 3 });
      const runs = stepsAlong(ends).flatMap(([x, y]) =>
        [-1, 0, 1].map((offset): Corner => [x + offset * dx, y + offset * dy]),
      );
      expectPixels(hits, runs, `From ${ends[0]}, the image`);
    }
  },
);

const LOOP: Corner[] = [
  [1, 1],
  [12, 3],
  [29, 1],
  [26, 14],
  [19, 7],
  [4, 13],
  [1, 8],
  [1, 1],
];

gpuTest('a closed strip draws each joint once', async ({ device }) => {
  const { hits } = await drawStrip(device, 'bresenham', centers(LOOP));
  expectPixels(hits, stepsAlong(LOOP));
  expect(LOOP.map(([x, y]) => hits[4 * (32 * y + x)])).to.eql(LOOP.map(() => 1));
});

gpuTest('joints anywhere in a pixel leave no gap and no double', async ({ device }) => {
  const joints = [0.25, 3, 3.125, 3.5, 7.875, 8, 12.0625, 19.5, 19.9375, 27.25, 31.5];
  const corners = joints.map((x): Corner => [x, 5.375]);
  const { hits } = await drawStrip(device, 'bresenham', corners);
  expectPixels(
    hits,
    listOf(31, (x) => [x, 5]),
  );
});

const STIPPLE: Stipple = [3, 0x9c35];
const dashesOf = (pixels: Corner[], stipple = STIPPLE) =>
  pixels.filter((_, counter) => isDash(stipple, counter));

gpuTest(
  'stipple counts pixels along a strip, and starts anew in each instance',
  async ({ device }) => {
    for (const stipple of [[1, 0x9c35], STIPPLE] satisfies Stipple[]) {
      const { hits } = await drawStrip(device, 'bresenham', centers(LOOP), {
        stipple,
        instances: 2,
      });
      const dashes = dashesOf(stepsAlong(LOOP), stipple);
      expectPixels(hits, [...dashes, ...dashes], `With ${stipple}, the image`);
    }
  },
);

gpuTest('stipple starts anew at a restart', async ({ device }) => {
  const indices = Uint16Array.of(0, 1, 2, 0xffff, 2, 3, 4);
  const { hits } = await drawStrip(device, 'bresenham', centers(LOOP), {
    stipple: STIPPLE,
    indices,
  });
  expectPixels(
    hits,
    [LOOP.slice(0, 3), LOOP.slice(2, 5)].flatMap((it) => dashesOf(stepsAlong(it))),
  );
});

gpuTest("stipple counts a wide line's runs", async ({ device }) => {
  const ends: Corner[] = [
    [30, 5],
    [1, 5],
  ];
  const { hits } = await drawStrip(device, 'bresenham', centers(ends), {
    stipple: STIPPLE,
    width: 3,
  });
  const runs = dashesOf(stepsAlong(ends)).flatMap(([x]) => [4, 5, 6].map((y): Corner => [x, y]));
  expectPixels(hits, runs);
});

gpuTest('the stipple counter carries across batches', async ({ device }) => {
  const raster = createRasterizer(device, { scratchBytes: 2 ** 20 });
  const indices = Uint16Array.from(listOf(12_000, (index) => index % 7));
  const style = { stipple: [7, 0x9c35] as Stipple, indices, raster };
  const { hits } = await drawStrip(device, 'bresenham', centers(LOOP), style);
  expectPixels(hits, dashesOf(stepsAlong(Array.from(indices, (it) => LOOP[it]!)), style.stipple));
  raster.destroy();
});
