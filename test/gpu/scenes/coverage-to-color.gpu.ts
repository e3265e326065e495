import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { fullCover } from '../../support/shapes.js';
import { drawPass } from '../../support/draw-pass.js';
import { listOf } from '../../support/expect-image.js';

const WRITES_48 = '@fragment fn main() -> @location(0) u32 { return 48; }';

for (const [samples, mask] of [
  [1, 1],
  [4, 15],
] as const) {
  gpuTest(`the coverage mask replaces red at ${samples}x, if enabled`, async ({ device }) => {
    for (const coverageToColor of [{ location: 0 }, null]) {
      const { color } = await drawPass(device, {
        size: [1, 1],
        colors: [{ format: 'r8uint', sampleCount: samples }],
        draws: [
          {
            vertices: fullCover(),
            fragment: { code: WRITES_48 },
            state: { coverageToColor },
            dynamic: ['coverageToColor'],
          },
        ],
      });
      expect(color).to.eql(listOf(samples, () => (coverageToColor ? mask : 48)));
    }
  });
}

/** What each format keeps of the mask 0xabcd: its low bits, never a clamped value. */
const LOW_BITS = {
  r8uint: 0xcd,
  r8sint: 0xcd - 0x100,
  r16uint: 0xabcd,
  r16sint: 0xabcd - 0x10000,
  r32uint: 0xabcd,
  r32sint: 0xabcd,
};

gpuTest('any location takes the low bits of 16 samples, before reduction', async ({ device }) => {
  const formats = Object.keys(LOW_BITS) as (keyof typeof LOW_BITS)[];
  for (const [location, format] of formats.entries()) {
    const { colors } = await drawPass(device, {
      size: [1, 1],
      colors: formats.map((format) => ({ format, clear: [9, 0, 0, 0] })),
      draws: [
        {
          vertices: fullCover(),
          fragment: { code: WRITES_48 },
          state: { rasterizationSamples: 16, sampleMask: 0xabcd, coverageToColor: { location } },
          dynamic: ['coverageToColor'],
        },
      ],
    });
    // The shader has an output at location 0 alone.
    expect(colors.flat(), format).to.eql([48, 9, 9, 9, 9, 9].with(location, LOW_BITS[format]));
  }
});

gpuTest('the mask is what the depth test left, even with no shader output', async ({ device }) => {
  const contents = { depth: Float32Array.of(1, 0, 1, 1) };
  const { color } = await drawPass(device, {
    size: [1, 1],
    colors: [{ format: 'r32uint', sampleCount: 4 }],
    depthStencil: { format: 'depth32float', sampleCount: 4, contents },
    draws: [
      {
        vertices: fullCover(),
        fragment: { code: '@fragment fn main() {}' },
        state: { depthTest: { compare: 'less', write: false }, coverageToColor: { location: 0 } },
      },
    ],
  });
  expect(color).to.eql([0b1101, 0, 0b1101, 0b1101]);
});

gpuTest('targets with no shader take the mask, and keep all else', async ({ device }) => {
  const { colors } = await drawPass(device, {
    size: [1, 1],
    colors: [{ format: 'r8unorm', clear: [1, 0, 0, 0] }, { format: 'r8uint' }],
    draws: [
      {
        vertices: fullCover(),
        fragment: null,
        hasTargets: true,
        state: { rasterizationSamples: 4, sampleMask: 0b1010, coverageToColor: { location: 1 } },
      },
    ],
  });
  expect(colors).to.eql([[255], [0b1010]]);
});
