import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { drawPass } from '../../support/draw-pass.js';
import { triangles, type Corner } from '../../support/shapes.js';
import { expectImage } from '../../support/expect-image.js';
import { drawStrip, isDash, LINE_SAMPLES, LINE_SIZE, type Stipple } from './line-probe.js';
import { edgesOf, lineRectangle, sideOf, signedArea, squareAbout } from './plane-geometry.js';

const OPTIONS = { ...LINE_SAMPLES, tolerance: 1e-3 };

/** Cuts the polygon with each side of the pixel in turn. */
function areaInPixel(polygon: Corner[], x: number, y: number): number {
  let rest = polygon;
  for (const side of edgesOf(squareAbout([x + 0.5, y + 0.5], 1))) {
    rest = edgesOf(rest).flatMap(([from, to]) => {
      const [before, after] = [sideOf(...side, from), sideOf(...side, to)];
      const share = before / (before - after);
      const cut: Corner = [
        from[0] + share * (to[0] - from[0]),
        from[1] + share * (to[1] - from[1]),
      ];
      return [...(before >= 0 ? [from] : []), ...(before * after < 0 ? [cut] : [])];
    });
  }
  return Math.abs(signedArea(rest));
}

gpuTest("alpha is multiplied by a pixel's share of the rectangle", async ({ device }) => {
  const ends: Corner[] = [
    [1.5, 2.0625],
    [4, 2.0625],
  ];
  const { hits, alphas } = await drawStrip(device, 'rectangular-smooth', ends, { width: 2 });
  // The rectangle runs from y = 1.0625 to 3.0625, so no sample of row 3 is in it.
  const shareAt = (x: number, y: number) =>
    ([0, 0.5, 1, 1][x] ?? 0) * ([0, 0.9375, 1, 0.0625][y] ?? 0);
  expectImage(alphas, LINE_SIZE, shareAt, OPTIONS);
  expectImage(hits, LINE_SIZE, (x, y) => shareAt(x, y) > 0, LINE_SAMPLES);
});

for (const [name, from, to, width] of [
  ['slanting', [3, 3], [15, 12], 2.5],
  ['thin', [30.25, 1.5], [2.125, 13], 0.125],
  ['short', [7.25, 7.25], [7.625, 7.75], 0.625],
  ['wide', [14, 5], [17, 9], 10],
] satisfies [string, Corner, Corner, number][]) {
  gpuTest(`the shares of a ${name} line add up to its area`, async ({ device }) => {
    const { alphas } = await drawStrip(device, 'rectangular-smooth', [from, to], { width });
    const shape = lineRectangle(from, to, width);
    expectImage(alphas, LINE_SIZE, (x, y) => areaInPixel(shape, x, y), OPTIONS);
    const area = width * Math.hypot(to[0] - from[0], to[1] - from[1]);
    expect(alphas.reduce((sum, alpha) => sum + alpha / 4, 0)).to.be.closeTo(area, 0.03 * area);
  });
}

gpuTest("stipple goes by a pixel's centre", async ({ device }) => {
  const stipple: Stipple = [2, 0x9c35];
  const ends: Corner[] = [
    [0.25, 4],
    [32, 4],
  ];
  const { hits } = await drawStrip(device, 'rectangular-smooth', ends, { stipple });
  const isDrawn = (x: number, y: number) => (y === 3 || y === 4) && isDash(stipple, x + 0.25);
  expectImage(hits, LINE_SIZE, isDrawn, LINE_SAMPLES);
});

gpuTest('each pixel of a coarse fragment keeps its own share', async ({ device }) => {
  const size = [16, 16] as const;
  const { color } = await drawPass(device, {
    size,
    colors: [{ format: 'rgba32float' }],
    draws: [
      {
        vertices: triangles(size, [
          [0, 5.625],
          [16, 5.625],
        ]),
        state: {
          topology: 'line-list',
          lineMode: 'rectangular-smooth',
          lineWidth: 1.25,
          fragmentShadingRate: { size: [4, 4], combinerOps: ['keep', 'keep'] },
        },
      },
    ],
  });
  const alphas = color.filter((_, index) => index % 4 === 3);
  expectImage(alphas, size, (_, y) => [1, 0.25][y - 5] ?? 0, { tolerance: 1e-3 });
});
