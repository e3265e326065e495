import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { stencilFace } from '../../support/scene-defaults.js';
import type { Size } from '../../support/scene.js';
import { fullCover } from '../../support/shapes.js';
import { drawPass } from '../../support/draw-pass.js';
import { expectImage, listOf } from '../../support/expect-image.js';
import { aroundSample } from './shapes.js';

const SIZE: Size = [2, 2];
const COUNTS = [1, 2, 4, 8, 16];
const PAIRS = COUNTS.flatMap((n) => COUNTS.filter((m) => m < n).map((m) => [n, m] as const));

/** Every raster sample of the image has a number of its own, from 1 to 64. */
const numberOf = (x: number, y: number, sample: number) => 1 + 16 * (2 * y + x) + sample;
const overdrawOf = (sample: number) => 1 + (sample % 3);

/** A tiny triangle for each sample, in the order of their indices. */
function sampleTriangles(samples: number) {
  return listOf(4 * samples, (index) => {
    const at = { x: index & 1, y: (index >> 1) & 1, sample: index >> 2, samples };
    const number = numberOf(at.x, at.y, at.sample);
    const triangle = aroundSample(SIZE, at, { color: [number, 0, 0, 1], depth: number / 64 });
    return listOf(overdrawOf(at.sample), () => triangle);
  }).flat(2);
}

for (const [samples, colorSamples] of PAIRS) {
  gpuTest(`${samples} samples truncate and merge to ${colorSamples}`, async ({ device }) => {
    const face = stencilFace({ passOp: 'increment-clamp' });
    const group = samples / colorSamples;
    const sources = {
      truncate: (colorSample: number) => colorSample,
      // Consecutive samples make a group, and its last triangle is drawn last.
      merge: (colorSample: number) => group * colorSample + group - 1,
    };
    for (const coverageReduction of ['truncate', 'merge'] as const) {
      const { color, depth, stencil } = await drawPass(device, {
        size: SIZE,
        colors: [{ format: 'r32float', sampleCount: colorSamples }],
        depthStencil: { format: 'depth32float-stencil8', sampleCount: samples },
        draws: [
          {
            vertices: sampleTriangles(samples),
            state: {
              coverageReduction,
              depthTest: { compare: 'always', write: true },
              stencilTest: { front: face, back: face },
            },
            dynamic: ['coverageReduction'],
          },
        ],
      });
      const colorAt = (x: number, y: number, sample: number) =>
        numberOf(x, y, sources[coverageReduction](sample));
      expectImage(color, SIZE, colorAt, { samples: colorSamples, label: coverageReduction });
      expectImage(depth, SIZE, (x, y, sample) => numberOf(x, y, sample) / 64, { samples });
      expectImage(stencil, SIZE, (_x, _y, sample) => overdrawOf(sample), { samples });
    }
  });
}

gpuTest(
  'one raster sample of a group covers its colour sample, and no other',
  async ({ device }) => {
    const size: Size = [8, 1];
    const vertices = listOf(8, (x) =>
      aroundSample(size, { x, y: 0, sample: x, samples: 8 }),
    ).flat();
    const { color } = await drawPass(device, {
      size,
      colors: [{ format: 'r32float', sampleCount: 4 }],
      draws: [{ vertices, state: { rasterizationSamples: 8 } }],
    });
    expectImage(color, size, (x, _, sample) => sample === x >> 1, { samples: 4 });
  },
);

/** The index and the input mask of the invocation that wrote each colour sample. */
const BUILT_INS = [
  { samples: 4, colorSamples: 1, seen: [0, 0b1111] },
  { samples: 16, colorSamples: 4, seen: [0, 0b0001, 1, 0b0010, 2, 0b0100, 3, 0b1000] },
];

for (const { samples, colorSamples, seen } of BUILT_INS) {
  gpuTest(`sample shading truncated from ${samples} to ${colorSamples}`, async ({ device }) => {
    const code = /* wgsl */ `
      @fragment fn main(
        @builtin(sample_index) index: u32,
        @builtin(sample_mask) mask: u32,
      ) -> @location(0) vec2u {
        return vec2u(index, mask);
      }`;
    const state = { rasterizationSamples: samples, coverageReduction: 'truncate' } as const;
    const { color } = await drawPass(device, {
      size: [1, 1],
      colors: [{ format: 'rg32uint', sampleCount: colorSamples }],
      draws: [{ vertices: fullCover(), fragment: { code }, state }],
    });
    expect(color).to.eql(seen);
  });
}
