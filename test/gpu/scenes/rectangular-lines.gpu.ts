import { gpuTest } from '../../harness/gpu-test.js';
import { triangles, type Corner } from '../../support/shapes.js';
import { drawProgram } from './draw-program.js';
import { expectImage, isInside, rectangle } from '../../support/expect-image.js';
import {
  distanceAlong,
  drawStrip,
  isDash,
  LINE_SAMPLES,
  LINE_SIZE,
  type Stipple,
} from './line-probe.js';
import { insideOf, lineRectangle, sampleAt } from './plane-geometry.js';
import { SUM_OF_RED, WRITES_DEPTH, type Program } from './program.js';

const LINES: [name: string, from: Corner, to: Corner, width: number, drawnWidth?: number][] = [
  ['with samples on all four sides', [2.375, 4.375], [20.875, 4.375], 2.5],
  ['drawn upwards', [9.375, 14.125], [9.375, 1.625], 1],
  ['on a slant', [3, 2], [19, 14], 2.5],
  ['thinner than a pixel', [30.5, 1], [1, 12.25], 0.25],
  ['wider than it is long', [16, 8], [17, 9], 13],
  ['whose width rounds', [2, 4.140625], [30, 4.140625], 1.03, 1],
  ['below the least width', [2, 4.125], [30, 4.125], 0.001, 1 / 16],
  ['above the largest width', [12, 8], [16, 11], 5000, 1024],
  ['that leaves the image', [-100, -67], [124, 101], 5],
  ['of no length', [5.375, 5.125], [5.375, 5.125], 4],
];

for (const [name, from, to, width, drawnWidth = width] of LINES) {
  gpuTest(`a line ${name} covers its rectangle`, async ({ device }) => {
    const { hits } = await drawStrip(device, 'rectangular', [from, to], { width });
    const holds = insideOf(lineRectangle(from, to, drawnWidth));
    expectImage(hits, LINE_SIZE, (...at) => holds(sampleAt(...at, 4)), LINE_SAMPLES);
  });
}

gpuTest("varyings follow a pixel's projection onto the line", async ({ device }) => {
  const [from, to]: [Corner, Corner] = [
    [3, 2],
    [19, 14],
  ];
  const { places } = await drawStrip(device, 'rectangular', [from, to], { width: 5 });
  const holds = insideOf(lineRectangle(from, to, 5));
  function expectedAt(x: number, y: number, sample: number) {
    const along = distanceAlong(from, to, [x + 0.5, y + 0.5]);
    return holds(sampleAt(x, y, sample, 4)) ? [3 + 0.8 * along, 2 + 0.6 * along] : [0, 0];
  }
  expectImage(places, LINE_SIZE, expectedAt, { ...LINE_SAMPLES, tolerance: 1e-3 });
});

gpuTest('stipple goes by length, and carries its fraction along a strip', async ({ device }) => {
  // Lengths 20.5 and 12.5. With x in odd sixteenths, no sample lies on the end of a dash.
  const corners: Corner[] = [
    [1.0625, 2.5],
    [21.5625, 2.5],
    [11.5625, 10],
  ];
  const segments = [0, 20.5].map((start, index) => {
    const [from, to] = [corners[index]!, corners[index + 1]!];
    return { start, from, to, holds: insideOf(lineRectangle(from, to, 2.5)) };
  });
  for (const stipple of [
    [1, 0x9c35],
    [3, 0x0a6d],
    [256, 0xfffe],
  ] satisfies Stipple[]) {
    const { hits } = await drawStrip(device, 'rectangular', corners, { width: 2.5, stipple });
    function hitsAt(x: number, y: number, sample: number) {
      const point = sampleAt(x, y, sample, 4);
      return segments.filter(
        ({ start, from, to, holds }) =>
          holds(point) && isDash(stipple, start + distanceAlong(from, to, point)),
      ).length;
    }
    expectImage(hits, LINE_SIZE, hitsAt, { ...LINE_SAMPLES, label: `With ${stipple}, the image` });
  }
});

const PLAIN_LIST: Program = {
  primitive: { topology: 'line-list', lineWidth: 2 },
  depthStencil: WRITES_DEPTH,
  fragment: SUM_OF_RED,
};

gpuTest('a long diagonal reaches every tile that it crosses', async ({ device }) => {
  const size = [1024, 512] as const;
  const ends: [Corner, Corner] = [
    [1021.25, 3.5],
    [2.125, 500],
  ];
  const { color } = await drawProgram(device, PLAIN_LIST, {
    size,
    vertices: triangles(size, ends),
  });
  const holds = insideOf(lineRectangle(...ends, 2));
  expectImage(color, size, (x, y) => holds([x + 0.5, y + 0.5]));
});

const STATIC_LIST: Program = {
  ...PLAIN_LIST,
  primitive: { ...PLAIN_LIST.primitive, lineStipple: { factor: 2, pattern: 0xfffd } },
};

gpuTest("a list's segments each start the pipeline's stipple anew", async ({ device }) => {
  const vertices = triangles(
    [16, 2],
    [
      [0, 1],
      [7, 1],
      [7, 1],
      [16, 1],
    ],
  );
  const { color } = await drawProgram(device, STATIC_LIST, { size: [16, 2], vertices });
  expectImage(color, [16, 2], (x) => ![2, 3, 9, 10].includes(x));
});

gpuTest('depth runs along a line, which ends at the near and far planes', async ({ device }) => {
  const vertices = triangles(
    [16, 4],
    [
      [0, 2, -0.5],
      [16, 2, 1.5],
    ],
  );
  const { depth } = await drawProgram(device, PLAIN_LIST, { size: [16, 4], vertices });
  const depthAt = (x: number, y: number) =>
    isInside(rectangle(4, 1, 8, 2), x, y) ? (x - 3.5) / 8 : 1;
  expectImage(depth, [16, 4], depthAt, { tolerance: 1e-6 });
});
