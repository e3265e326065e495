import { gpuTest } from '../../harness/gpu-test.js';
import type { Size } from '../../support/scene.js';
import { drawProgram, type Picture } from './draw-program.js';
import { expectImage, listOf } from '../../support/expect-image.js';
import { coverShowingPlace, sampleAt, showingPlace } from './plane-geometry.js';
import { VARYINGS, type Program } from './program.js';
import { parseRate, rateAttachment, withPalette } from './rate-probe.js';

const SIZE: Size = [45, 27];
const SAMPLES = 2;
const RATES = ['4x4', '1x1', '2x1', '2x4', '4x2', '2x2'] as const;
const OPTIONS = { samples: SAMPLES, tolerance: 1e-3 };

const PROGRAM: Program = {
  multisample: { count: SAMPLES },
  dynamicState: ['shadingRateImageEnable', 'viewportShadingRatePalette'],
  fragment: {
    targets: [{ format: 'rgba32float' }, { format: 'rg32float' }, { format: 'rgba32float' }],
    code: /* wgsl */ `
      struct Output {
        @location(0) centers: vec4f, @location(1) centroid: vec2f, @location(2) slopes: vec4f,
      }
      @fragment fn main(
        @builtin(position) at: vec4f, ${VARYINGS.atCenter}, ${VARYINGS.atCentroid},
      ) -> Output {
        let curved = at.x * at.x + at.x * at.y + at.y * at.y;
        let slopes = vec4f(dpdx(at_center.x), dpdy(at_center.y), dpdxFine(curved), dpdyFine(curved));
        return Output(vec4f(at.xy, at_center.xy), at_centroid.xy, slopes);
      }`,
  },
};

async function drawAtSixRates(device: GPUDevice, picture: Partial<Picture>) {
  const setState = withPalette([...RATES], rateAttachment(device, [3, 2], [...RATES.keys()]));
  const { colors } = await drawProgram(device, PROGRAM, { size: SIZE, setState, ...picture });
  return { centers: colors[0]!, centroids: colors[1]!, slopes: colors[2]! };
}

function fragmentAt(x: number, y: number) {
  const [width, height] = parseRate(RATES[3 * (y >> 4) + (x >> 4)]!);
  const [left, top] = [x - (x % width), y - (y % height)];
  return { left, top, width, height, center: [left + width / 2, top + height / 2] as const };
}

/** Its one visible edge is x + y = 30.125, which crosses four texels. */
const BELOW_DIAGONAL = showingPlace(SIZE, [
  [-20, 50.125],
  [100, 100],
  [50.125, -20],
]);

function isBelowDiagonal(x: number, y: number, sample: number): boolean {
  const [sampleX, sampleY] = sampleAt(x, y, sample, SAMPLES);
  return sampleX + sampleY > 30.125;
}

gpuTest("position and varyings are at a fragment's centre, covered or not", async ({ device }) => {
  const { centers } = await drawAtSixRates(device, { vertices: BELOW_DIAGONAL });
  function expectedAt(x: number, y: number, sample: number) {
    const { center } = fragmentAt(x, y);
    return isBelowDiagonal(x, y, sample) ? [...center, ...center] : [0, 0, 0, 0];
  }
  expectImage(centers, SIZE, expectedAt, OPTIONS);
});

gpuTest('the centroid of a partly covered fragment is its first sample', async ({ device }) => {
  const { centroids } = await drawAtSixRates(device, {
    vertices: BELOW_DIAGONAL,
    draw(pass) {
      pass.setScissorRect(3, 1, 42, 26);
      pass.draw(3);
    },
  });
  const isCovered = (x: number, y: number, sample: number) =>
    x >= 3 && x < 45 && y >= 1 && y < 27 && isBelowDiagonal(x, y, sample);
  function expectedAt(x: number, y: number, sample: number) {
    if (!isCovered(x, y, sample)) return [0, 0];
    const { left, top, width, height, center } = fragmentAt(x, y);
    const all = listOf(width * height * SAMPLES, (index) => {
      const pixel = Math.floor(index / SAMPLES);
      return [left + (pixel % width), top + Math.floor(pixel / width), index % SAMPLES] as const;
    });
    const covered = all.filter((it) => isCovered(...it));
    return covered.length === all.length ? center : sampleAt(...covered[0]!, SAMPLES);
  }
  expectImage(centroids, SIZE, expectedAt, OPTIONS);
});

for (const [where, vertices, isCovered] of [
  ['up to the borders of texels', coverShowingPlace(SIZE), () => true],
  ['with helpers beyond an edge', BELOW_DIAGONAL, isBelowDiagonal],
] as const) {
  gpuTest(`derivatives span a quad of fragments, ${where}`, async ({ device }) => {
    const { slopes } = await drawAtSixRates(device, { vertices });
    function expectedAt(x: number, y: number, sample: number) {
      if (!isCovered(x, y, sample)) return [0, 0, 0, 0];
      const { width, height, center } = fragmentAt(x, y);
      // A square's difference over a step is the step times twice the point halfway.
      const [middleX, middleY] = [x - (x % (2 * width)) + width, y - (y % (2 * height)) + height];
      return [width, height, width * (2 * middleX + center[1]), height * (2 * middleY + center[0])];
    }
    expectImage(slopes, SIZE, expectedAt, OPTIONS);
  });
}
