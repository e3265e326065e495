import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import type { Size } from '../../support/scene.js';
import { drawProgram } from './draw-program.js';
import { expectImage, listOf } from '../../support/expect-image.js';
import type { Program } from './program.js';
import {
  expectRates,
  imageRateProbe,
  PALETTE,
  rateAttachment,
  rateProbe,
  withPalette,
  type Rate,
} from './rate-probe.js';

/** 4x3 texels, the last ones cut short, with one palette entry in each. */
const SIZE: Size = [55, 37];
const entryAt = (x: number, y: number) => 4 * (y >> 4) + (x >> 4);

function drawEveryEntry(device: GPUDevice, program: Program) {
  const image = rateAttachment(device, [4, 3], [...PALETTE.keys()]);
  return drawProgram(device, program, { size: SIZE, setState: withPalette(PALETTE, image) });
}

/** A row of the tables below, in the order of the palette. A number counts per pixel. */
const ratesOf = (row: string) =>
  row.split(/ +/).map((word) => {
    if (word === '-') return 'no-invocations';
    return (word.includes('x') ? word : `${word}-per-pixel`) as Rate;
  });

/** At most N invocations per pixel, and at most 32 samples in a fragment. */
const FINAL_RATES = {
  1: '-  1x1 1x1 1x1 1x1 1x1  2x1 1x2 2x2 4x2 2x4 4x4',
  2: '-  2   2   2   2   1x1  2x1 1x2 2x2 4x2 2x4 4x4',
  4: '-  4   4   4   2   1x1  2x1 1x2 2x2 4x2 2x4 2x4',
  8: '-  8   8   4   2   1x1  2x1 1x2 2x2 2x2 2x2 2x2',
  16: '- 16  8   4   2   1x1  2x1 1x2 1x2 1x2 1x2 1x2',
};

/** On 19x9 pixels, which hold 10 or 5 coarse columns, and 5 or 3 coarse rows. */
const INVOCATIONS = {
  1: [0, 171, 171, 171, 171, 171, 90, 95, 50, 25, 30, 15],
  2: [0, 342, 342, 342, 342, 171, 90, 95, 50, 25, 30, 15],
  4: [0, 684, 684, 684, 342, 171, 90, 95, 50, 25, 30, 30],
  8: [0, 1368, 1368, 684, 342, 171, 90, 95, 50, 50, 50, 50],
  16: [0, 2736, 1368, 684, 342, 171, 90, 95, 95, 95, 95, 95],
};

for (const samples of [1, 2, 4, 8, 16] as const) {
  gpuTest(`each palette entry has its number of invocations at ${samples}x`, async ({ device }) => {
    const results = await Promise.all(
      PALETTE.map((entry) =>
        drawProgram(device, imageRateProbe(samples), {
          size: [19, 9],
          setState: withPalette([entry]),
        }),
      ),
    );
    expect(results.map(({ storage }) => storage[0])).to.eql(INVOCATIONS[samples]);
    const counts = results.map(({ count }) => count);
    expect(counts, 'the queries').to.eql([0, ...listOf(11, () => 171 * samples)]);
  });

  gpuTest(`each texel is shaded at its own rate at ${samples}x`, async ({ device }) => {
    const rates = ratesOf(FINAL_RATES[samples]);
    const drawn = await drawEveryEntry(device, imageRateProbe(samples));
    expectRates(drawn, SIZE, (x, y) => rates[entryAt(x, y)]!, { samples });
  });
}

const ADJUSTMENTS: [cause: string, samples: number, Partial<Program>, rates: string][] = [
  [
    'shading 2 of 2 samples',
    2,
    { multisample: { count: 2, minSampleShading: 1 } },
    '- 2 2 2 2 2  1x1 1x1 1x2 2x2 2x2 2x4',
  ],
  [
    'shading 4 of 4 samples',
    4,
    { multisample: { count: 4, minSampleShading: 1 } },
    '- 4 4 4 4 4  2 2 1x1 2x1 1x2 1x2',
  ],
  [
    'shading 2 of 16 samples',
    16,
    { multisample: { count: 16, minSampleShading: 1 / 8 } },
    '- 16 16 8 4 2  1x1 1x1 1x1 1x1 1x1 1x1',
  ],
  [
    'sample_index',
    4,
    {
      fragment: rateProbe({
        input: '@builtin(sample_index) sample: u32',
        statement: 'output.w = 4 * output.w + sample;',
      }),
    },
    '- 4 4 4 4 4  4 4 4 4 4 4',
  ],
  [
    'an attachment read',
    1,
    { fragment: rateProbe({ statement: 'output += colorAttachmentRead(0, 0);' }) },
    '- 1x1 1x1 1x1 1x1 1x1  1x1 1x1 1x1 1x1 1x1 1x1',
  ],
];

for (const [cause, samples, members, row] of ADJUSTMENTS) {
  gpuTest(`the rate adjusts for ${cause}`, async ({ device }) => {
    const rates = ratesOf(row);
    const drawn = await drawEveryEntry(device, { ...imageRateProbe(samples), ...members });
    expectRates(drawn, SIZE, (x, y) => rates[entryAt(x, y)]!, { samples });
  });
}

gpuTest('with mixed samples a pixel has at most M invocations', async ({ device }) => {
  const program = { ...imageRateProbe(), multisample: { count: 8, colorSampleCount: 2 } };
  const rates = ratesOf('- 2 2 2 2 1x1  2x1 1x2 2x2 2x2 2x2 2x2');
  const drawn = await drawEveryEntry(device, program);
  expectRates(drawn, SIZE, (x, y) => rates[entryAt(x, y)]!, { samples: 2 });
});

gpuTest('the enable and the palette hold from draw to draw', async ({ device }) => {
  const drawn = await drawProgram(device, imageRateProbe(), {
    size: [12, 4],
    draw(pass) {
      const steps = [
        withPalette(['no-invocations']),
        () => pass.setShadingRateImageEnable(false),
        withPalette(['4x2']),
      ];
      steps.forEach((step, index) => {
        step(pass);
        pass.setScissorRect(4 * index, 0, 4, 4);
        pass.draw(3);
      });
    },
  });
  expectRates(drawn, [12, 4], (x) => (['no-invocations', '1x1', '4x2'] as const)[x >> 2]!);
});

gpuTest("a pipeline's own palette needs no command", async ({ device }) => {
  const program: Program = { fragment: rateProbe(), shadingRateImage: { palettes: [['2x4']] } };
  const { color } = await drawProgram(device, program, { size: [2, 4] });
  expectImage(color, [2, 4], () => [2, 4, 1, 0]);
});

gpuTest('the properties give the texel, the palette and the sample limit', ({ device }) => {
  expect(sharedRasterizer(device).properties).to.deep.include({
    shadingRateTexelSize: [16, 16],
    shadingRatePaletteSize: 16,
    shadingRateMaxCoarseSamples: 32,
  });
});
