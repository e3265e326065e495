import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Draw, Size } from '../../support/scene.js';
import { fullCover, quad } from '../../support/shapes.js';
import { drawPass } from '../../support/draw-pass.js';
import { expectImage, hasBit, listOf, rectangle } from '../../support/expect-image.js';

const DYNAMIC: Draw['dynamic'] = ['sampleMask', 'alphaToCoverage', 'alphaToOne'];

/** From -1/8 to 9/8 in 32nds, which meets every threshold exactly. One column has each. */
const ALPHAS = listOf(41, (column) => (column - 4) / 32);
const SIZE: Size = [ALPHAS.length, 1];
const RAMP = ALPHAS.flatMap((alpha, x) =>
  quad(SIZE, rectangle(x, 0, 1, 1), { color: [1, 0, 0, alpha] }),
);

for (const samples of [1, 2, 4, 8, 16]) {
  gpuTest(`alpha keeps the lowest round(alpha * ${samples}) samples`, async ({ device }) => {
    for (const sampleMask of [0xffff, 0x5]) {
      const { color } = await drawPass(device, {
        size: SIZE,
        colors: [{ format: 'r8unorm', sampleCount: samples }],
        draws: [{ vertices: RAMP, state: { alphaToCoverage: true, sampleMask }, dynamic: DYNAMIC }],
      });
      const expectedAt = (x: number, _: number, sample: number) =>
        sample < Math.round(ALPHAS[x]! * samples) && hasBit(sampleMask, sample) ? 255 : 0;
      expectImage(color, SIZE, expectedAt, { samples, label: `Under mask ${sampleMask}` });
    }
  });
}

gpuTest('under truncation, the colour samples get their share of alpha', async ({ device }) => {
  const { color, depth } = await drawPass(device, {
    size: SIZE,
    colors: [{ format: 'r8unorm', sampleCount: 4 }],
    depthStencil: { format: 'depth32float', sampleCount: 16, clearDepth: 1 },
    draws: [
      {
        vertices: RAMP,
        state: {
          alphaToCoverage: true,
          coverageReduction: 'truncate',
          depthTest: { compare: 'less', write: true },
        },
      },
    ],
  });
  const bitsAt = (x: number) => Math.min(Math.max(Math.round(ALPHAS[x]! * 16), 0), 16);
  const shareAt = (x: number) => Math.round(bitsAt(x) / 4);
  const isCovered = (x: number, sample: number) =>
    sample < 4 ? sample < shareAt(x) : sample - 4 < bitsAt(x) - shareAt(x);
  expectImage(color, SIZE, (x, _, sample) => (isCovered(x, sample) ? 255 : 0), { samples: 4 });
  expectImage(depth, SIZE, (x, _, sample) => (isCovered(x, sample) ? 0.5 : 1), { samples: 16 });
});

const ALPHA_CASES = [
  { alphaToCoverage: false, alphaToOne: false, alphas: [64, 64, 64, 64] },
  { alphaToCoverage: false, alphaToOne: true, alphas: [255, 255, 255, 255] },
  { alphaToCoverage: true, alphaToOne: false, alphas: [64, 0, 0, 0] },
  // Coverage comes from the alpha that the shader wrote.
  { alphaToCoverage: true, alphaToOne: true, alphas: [255, 0, 0, 0] },
];

gpuTest('alpha to one follows alpha to coverage, and leaves red alone', async ({ device }) => {
  for (const { alphas, ...state } of ALPHA_CASES) {
    const { color } = await drawPass(device, {
      size: [1, 1],
      colors: [{ format: 'rgba8unorm', sampleCount: 4 }],
      draws: [{ vertices: fullCover({ color: [0.2, 0, 0, 0.25] }), state, dynamic: DYNAMIC }],
    });
    const expected = alphas.flatMap((alpha) => [alpha ? 51 : 0, 0, 0, alpha]);
    expect(color, JSON.stringify(state)).to.eql(expected);
  }
});

const TWO_OUTPUTS = /* wgsl */ `
  struct Output { @location(0) first: vec4f, @location(1) second: vec4f }
  @fragment fn main(@location(0) @interpolate(flat) color: vec4f) -> Output {
    return Output(color, vec4f(1));
  }`;

gpuTest('the alpha of location 0 counts where that has no attachment', async ({ device }) => {
  const { colors } = await drawPass(device, {
    size: [1, 1],
    colors: [null, { format: 'r8unorm', sampleCount: 4 }],
    draws: [
      {
        vertices: fullCover({ color: [0, 0, 0, 0.5] }),
        fragment: { code: TWO_OUTPUTS },
        state: { alphaToCoverage: true },
      },
    ],
  });
  expect(colors[1]).to.eql([255, 255, 0, 0]);
});

gpuTest('alpha decides depth writes in a pass with no colour', async ({ device }) => {
  const { depth } = await drawPass(device, {
    size: SIZE,
    depthStencil: { format: 'depth32float', sampleCount: 4, clearDepth: 1 },
    draws: [
      {
        vertices: RAMP,
        state: { alphaToCoverage: true, depthTest: { compare: 'less', write: true } },
      },
    ],
  });
  const expectedAt = (x: number, _: number, sample: number) =>
    sample < Math.round(ALPHAS[x]! * 4) ? 0.5 : 1;
  expectImage(depth, SIZE, expectedAt, { samples: 4 });
});
