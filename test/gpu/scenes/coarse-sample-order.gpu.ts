import type { CoarseShadingRate, CustomSampleOrder } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Size } from '../../support/scene.js';
import { fullCover } from '../../support/shapes.js';
import type { Commands } from '../../support/recording.js';
import { drawProgram } from './draw-program.js';
import { expectImage, listOf } from '../../support/expect-image.js';
import { VARYINGS, type Program } from './program.js';
import { parseRate, type Rate } from './rate-probe.js';
import { aroundSample } from './shapes.js';

const SIZE: Size = [8, 8];
const COARSE_RATES: CoarseShadingRate[] = ['2x1', '1x2', '2x2', '4x2', '2x4', '4x4'];

/** A negative red shows the input mask. Any other keeps that one bit, and shows it. */
const fragment: Program['fragment'] = {
  targets: [{ format: 'r32uint' }],
  code: /* wgsl */ `
    struct Output { @location(0) shown: u32, @builtin(sample_mask) mask: u32 }
    @fragment fn main(@builtin(sample_mask) mask: u32, ${VARYINGS.color}) -> Output {
      if color.r < 0 { return Output(mask, 0xffffffff); }
      return Output(1u << u32(color.r), 1u << u32(color.r));
    }`,
};

/** The coverage index of a sample. A fragment's pixels count in row order. */
type Order = (pixel: number, sample: number, pixels: number, samples: number) => number;

const pixelMajor: Order = (pixel, sample, _, samples) => pixel * samples + sample;
const sampleMajor: Order = (pixel, sample, pixels) => sample * pixels + pixel;
/** It is not its own inverse, so a table that is read the wrong way round shows. */
const shuffled: Order = (pixel, sample, pixels, samples) =>
  (5 * (pixel * samples + sample) + 3) % (pixels * samples);

function shuffledOrder(shadingRate: CoarseShadingRate, sampleCount: number): CustomSampleOrder {
  const [width, height] = parseRate(shadingRate);
  const sampleLocations = [];
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let sample = 0; sample < sampleCount; sample++) {
      const location = { pixelX: pixel % width, pixelY: Math.floor(pixel / width), sample };
      sampleLocations[shuffled(pixel, sample, width * height, sampleCount)] = location;
    }
  }
  return { shadingRate, sampleCount, sampleLocations };
}

/** A triangle for each sample finds its bit of the input, and one for each bit finds its sample. */
async function expectOrder(
  device: GPUDevice,
  program: Program,
  [rate, order]: [Rate, Order],
  setState?: Commands,
) {
  const samples = program.multisample!.count!;
  const [width, height] = parseRate(rate);
  const masks = {
    input: listOf(64 * samples, (index) => {
      const at = { x: index % 8, y: (index >> 3) % 8, sample: index >> 6, samples };
      return aroundSample(SIZE, at, { color: [-1, 0, 0, 0] });
    }),
    output: listOf(32, (bit) => fullCover({ color: [bit, 0, 0, 0] })),
  };
  const bitAt = (x: number, y: number, sample: number) =>
    2 ** order((y % height) * width + (x % width), sample, width * height, samples);
  for (const [mask, shapes] of Object.entries(masks)) {
    const picture = { size: SIZE, vertices: shapes.flat(), setState };
    const { color } = await drawProgram(device, program, picture);
    expectImage(color, SIZE, bitAt, { samples, label: `At ${rate}, the ${mask} mask` });
  }
}

const DYNAMIC: Program = {
  fragment,
  multisample: { count: 2 },
  shadingRateImage: { sampleOrder: 'sample-major' },
  dynamicState: ['viewportShadingRatePalette', 'coarseSampleOrder'],
};

for (const [type, order] of [
  ['default', pixelMajor],
  ['pixel-major', pixelMajor],
  ['sample-major', sampleMajor],
  ['custom', shuffled],
] as const) {
  gpuTest(`both masks follow the ${type} order at every coarse rate`, async ({ device }) => {
    const orders = type === 'custom' ? COARSE_RATES.map((rate) => shuffledOrder(rate, 2)) : [];
    for (const rate of COARSE_RATES) {
      await expectOrder(device, DYNAMIC, [rate, order], (pass) => {
        pass.setViewportShadingRatePalette(0, [[rate]]);
        pass.setCoarseSampleOrder(type, orders);
      });
    }
  });
}

gpuTest('a custom order is for the final rate and its sample count alone', async ({ device }) => {
  const program: Program = {
    fragment,
    multisample: { count: 4 },
    shadingRateImage: { sampleOrder: [shuffledOrder('2x4', 4), shuffledOrder('2x2', 2)] },
    dynamicState: ['viewportShadingRatePalette'],
  };
  for (const [entry, rate, order] of [
    ['4x4', '2x4', shuffled],
    ['2x2', '2x2', pixelMajor],
  ] as const) {
    await expectOrder(device, program, [rate, order], (pass) =>
      pass.setViewportShadingRatePalette(0, [[entry]]),
    );
  }
});

gpuTest('a fragment shading rate counts pixels from the last', async ({ device }) => {
  const program: Program = {
    fragment,
    multisample: { count: 2 },
    dynamicState: ['fragmentShadingRate'],
  };
  const order: Order = (pixel, sample, pixels, samples) => (pixels - 1 - pixel) * samples + sample;
  for (const rate of [...COARSE_RATES, '4x1', '1x4'] as const) {
    await expectOrder(device, program, [rate, order], (pass) =>
      pass.setFragmentShadingRate(parseRate(rate).slice(0, 2)),
    );
  }
});
