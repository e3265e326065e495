import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import type { Size } from '../../support/scene.js';
import { triangles } from '../../support/shapes.js';
import { drawProgram, type Picture } from './draw-program.js';
import { expectImage, isInside, listOf, rectangle } from '../../support/expect-image.js';
import { coverShowingPlace, sampleAt } from './plane-geometry.js';
import { SUM_OF_RED, type Program } from './program.js';
import { expectRates, rateProbe, rateTexture, type Rate } from './rate-probe.js';

const SAMPLES = { samples: 4 };
const PROBE: Program = { fragment: rateProbe(), multisample: { count: 4 } };

gpuTest('each side of a fragment rounds down to 1, 2 or 4', async ({ device }) => {
  // 23 / 3 and 13 / 2 round down to 7 and 6, and then up to regions of 8x8.
  const size: Size = [23, 13];
  const densities = [255, 128, 127, 255, 64, 63, 1, 200, 63, 63, 255, 100];
  const rates: Rate[] = ['1x1', '2x1', '2x4', '4x1', '4x4', '1x2'];
  const attachment = sharedRasterizer(device).createAttachment({
    size: [3, 2],
    format: 'rg32float',
  });
  attachment.write(Float32Array.of(1, 0.51, 0.5, 1, 0.26, 0.25, 0.01, 0.75, 0.25, 0.25, 1, 0.5));
  const texture = rateTexture(device, [3, 2], 'rg8unorm', Uint8Array.from(densities));
  for (const fragmentDensityMap of [texture, attachment]) {
    const drawn = await drawProgram(device, PROBE, { size, pass: { fragmentDensityMap } });
    expectRates(drawn, size, (x, y) => rates[3 * (y >> 3) + (x >> 3)]!, SAMPLES);
    // The regions hold 64, 32, 8, 10, 4 and 21 fragments.
    expect(drawn.count, 'N samples for each fragment').to.equal(4 * 139);
  }
});

gpuTest('regions are at least 4 pixels wide, and the last texel repeats', async ({ device }) => {
  for (const [size, texels, rateAt] of [
    [[8, 4], [255, 63, 127, 127, 127, 127, 127, 127], (x) => (x < 4 ? '1x1' : '4x1')],
    [[17, 4], [255, 127], (x) => (x < 8 ? '1x1' : '2x1')],
  ] satisfies [Size, number[], (x: number) => Rate][]) {
    const bytes = Uint8Array.from(texels.flatMap((red) => [red, 255]));
    const fragmentDensityMap = rateTexture(device, [texels.length, 1], 'rg8unorm', bytes);
    const drawn = await drawProgram(device, PROBE, { size, pass: { fragmentDensityMap } });
    expectRates(drawn, size, rateAt, SAMPLES);
  }
});

gpuTest('a view reads its own layer of the map', async ({ device }) => {
  const bytes = Uint8Array.of(63, 127, 255, 63);
  const fragmentDensityMap = rateTexture(device, [1, 1, 2], 'rg8unorm', bytes);
  const picture: Picture = { size: [8, 8], layers: 2, pass: { fragmentDensityMap, viewMask: 3 } };
  const drawn = await drawProgram(device, PROBE, picture);
  expectRates(drawn, [8, 8], (_x, _y, layer) => (layer ? '1x4' : '4x2'), { ...SAMPLES, layers: 2 });
});

const SIZE: Size = [8, 4];

const TESTED: Program = {
  fragment: SUM_OF_RED,
  multisample: { count: 4 },
  depthStencil: {
    format: 'depth32float-stencil8',
    depthWriteEnabled: true,
    depthCompare: 'less',
    stencilFront: { passOp: 'replace', reference: 7 },
  },
};

/** The image is two fragments of 4x4 pixels. */
function drawSparsely(device: GPUDevice, picture: Partial<Picture>) {
  const fragmentDensityMap = rateTexture(device, [1, 1], 'rg8unorm', Uint8Array.of(63, 63));
  const pass = { fragmentDensityMap, ...picture.pass };
  return drawProgram(device, TESTED, { size: SIZE, ...picture, pass });
}

gpuTest('a covered fragment updates all depth, stencil and colour samples', async ({ device }) => {
  const ramp = (x: number, y: number) => (x + 2 * y) / 32;
  const { color, depth, stencil } = await drawSparsely(device, {
    vertices: coverShowingPlace(SIZE, ramp).map((it) => ({ ...it, color: [1000, 0, 0, 0] })),
    contents: { colors: [Float32Array.from(listOf(128, (index) => index))] },
  });
  function depthAt(x: number, y: number, sample: number) {
    const [inX, inY] = sampleAt(x >> 2, y >> 2, sample, 4);
    return ramp(4 * inX, 4 * inY);
  }
  expectImage(depth, SIZE, depthAt, { ...SAMPLES, tolerance: 1e-6 });
  expectImage(stencil, SIZE, () => 7, SAMPLES);
  expect(color, 'each sample blends with its own value').to.eql(listOf(128, (it) => 1000 + it));
});

gpuTest('a stretched sample stands for that sample of every pixel', async ({ device }) => {
  const { color, count, trace } = await drawSparsely(device, {
    vertices: triangles(SIZE, [
      [6, -40],
      [-40, 2],
      [6, 40],
    ]),
    pass: { trace: { x: 7, y: 3 } },
  });
  // The second fragment has its samples at x = 5.5, 7.5, 4.5 and 6.5.
  expectImage(color, SIZE, (x, _, sample) => x < 4 || sample % 2 === 0, SAMPLES);
  expect(count).to.equal(6);
  expect(trace!.fragments.map((it) => [it.fragmentSize, it.coverage])).to.eql([[[4, 4], 0b0101]]);
});

gpuTest('the scissor takes pixels, and the first one left is tested', async ({ device }) => {
  const scissor = rectangle(1, 1, 6, 2);
  // Pixel (1, 1) fails in sample 3, and pixel (4, 1) in none. All other pixels would fail.
  const depth = listOf(128, (index) => Number([9, 12].includes(index >> 2) && index !== 39));
  const { color, stencil } = await drawSparsely(device, {
    contents: { depth },
    setState: (pass) => pass.setScissors(0, [scissor]),
  });
  const passes = (x: number, y: number, sample: number) =>
    isInside(scissor, x, y) && (x >= 4 || sample < 3);
  expectImage(color, SIZE, passes, SAMPLES);
  expectImage(stencil, SIZE, (...at) => (passes(...at) ? 7 : 0), SAMPLES);
});
