import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import type { DrawState, Vector4 } from '../../reference/state.js';
import type { DynamicKey, Size } from '../../support/scene.js';
import { fullCover, triangles } from '../../support/shapes.js';
import { blendBy, drawPass } from '../../support/draw-pass.js';
import { expectImage } from '../../support/expect-image.js';

const SIZE: Size = [64, 64];
const BLACK = [0, 0, 0, 255];
const blue = (value: number, alpha = 255) => [0, 0, value, alpha];

interface Case {
  /**
   * The triangle covers all that is right of and below this. At 11/16 the first row and column
   * keep one sample of four and their corner none. At 1/2 they keep two, and the corner one.
   */
  offset: number;
  state: Partial<DrawState>;
  corner: number[];
  border: number[];
  interior: number[];
}

const oneSample = { offset: 11 / 16, corner: BLACK, interior: blue(255) };

const CASES: Record<string, Case> = {
  'merge, with no modulation': { ...oneSample, state: {}, border: blue(255) },
  "mode 'rgb'": { ...oneSample, state: { coverageModulation: { mode: 'rgb' } }, border: blue(64) },
  "mode 'alpha'": {
    ...oneSample,
    state: { coverageModulation: { mode: 'alpha' } },
    border: blue(255, 64),
  },
  "mode 'rgba'": {
    ...oneSample,
    state: { coverageModulation: { mode: 'rgba' } },
    border: blue(64, 64),
  },
  'a table': {
    ...oneSample,
    state: { coverageModulation: { mode: 'rgb', table: [0.75, 1, 1, 1] } },
    border: blue(191),
  },
  'a table whose last entry dims full coverage': {
    offset: 0.5,
    state: { coverageModulation: { mode: 'rgb', table: [0.75, 0.25, 0, 0.4] } },
    corner: blue(191),
    border: blue(64),
    interior: blue(102),
  },
  // The border misses sample 0, and truncation turns modulation off.
  truncate: {
    ...oneSample,
    state: {
      coverageReduction: 'truncate',
      coverageModulation: { mode: 'rgba', table: [0.5, 0.5, 0.5, 0.5] },
    },
    border: BLACK,
  },
};

const DYNAMIC: DynamicKey[] = ['coverageReduction', 'coverageModulation'];

for (const [kind, dynamic] of Object.entries({ static: [], dynamic: DYNAMIC })) {
  for (const [name, { offset, state, corner, border, interior }] of Object.entries(CASES)) {
    gpuTest(`4 samples reduce to 1 under ${name}, as ${kind} state`, async ({ device }) => {
      const vertices = triangles(
        SIZE,
        [
          [offset, offset],
          [offset, 200],
          [200, offset],
        ],
        { color: [0, 0, 1, 1] },
      );
      const { color } = await drawPass(device, {
        size: SIZE,
        colors: [{ format: 'rgba8unorm', clear: [0, 0, 0, 1] }],
        draws: [{ vertices, state: { rasterizationSamples: 4, ...state }, dynamic }],
      });
      expectImage(color, SIZE, (x, y) => (x && y ? interior : x || y ? border : corner));
    });
  }
}

/** Adds a colour to one pixel of ones, at 16 raster samples and 4 colour samples. */
async function addAt16To4(device: GPUDevice, color: Vector4, state: Partial<DrawState>) {
  const result = await drawPass(device, {
    size: [1, 1],
    colors: [{ format: 'rgba32float', sampleCount: 4, clear: [1, 1, 1, 1] }],
    draws: [
      {
        vertices: fullCover({ color }),
        state: { rasterizationSamples: 16, targets: [blendBy('add')], ...state },
        dynamic: [...DYNAMIC, 'sampleMask', 'alphaToOne'],
      },
    ],
  });
  const channel = (index: number) => result.color.filter((_, at) => at % 4 === index);
  return { red: channel(0), alpha: channel(3) };
}

/** The colour samples have 4, 3, 1 and 0 of their raster samples. */
const UNEVEN_MASK = 0x04bf;

gpuTest('each colour sample has its own factor, applied before blending', async ({ device }) => {
  const state = { sampleMask: UNEVEN_MASK, coverageModulation: { mode: 'rgb' } } as const;
  const result = await addAt16To4(device, [8, 0, 0, 8], state);
  expect(result).to.eql({ red: [9, 7, 3, 1], alpha: [9, 9, 9, 1] });
});

gpuTest('the entries of a table are clamped to 0 and 1', async ({ device }) => {
  const { red } = await addAt16To4(device, [8, 0, 0, 8], {
    sampleMask: UNEVEN_MASK,
    coverageModulation: { mode: 'rgb', table: [-2, 0, 0.125, 3] },
  });
  expect(red).to.eql([9, 2, 1, 1]);
});

gpuTest('modulation follows alpha to one', async ({ device }) => {
  const { alpha } = await addAt16To4(device, [0, 0, 0, 8], {
    sampleMask: UNEVEN_MASK,
    alphaToOne: true,
    coverageModulation: { mode: 'alpha' },
  });
  expect(alpha).to.eql([2, 1.75, 1.25, 1]);
});

gpuTest('an integer target is not modulated, while a float one is', async ({ device }) => {
  const code = /* wgsl */ `
    struct Output { @location(0) whole: u32, @location(1) real: f32 }
    @fragment fn main() -> Output { return Output(8, 8); }`;
  const { colors } = await drawPass(device, {
    size: [1, 1],
    colors: [{ format: 'r32uint' }, { format: 'r32float' }],
    draws: [
      {
        vertices: fullCover(),
        fragment: { code },
        state: { rasterizationSamples: 2, sampleMask: 0b10, coverageModulation: { mode: 'rgba' } },
      },
    ],
  });
  expect(colors).to.eql([[8], [4]]);
});
