import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import type { ExecutionModes } from '../../reference/shader.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import type { Draw, Size } from '../../support/scene.js';
import { fullCover, quad } from '../../support/shapes.js';
import { countHits, drawPass } from '../../support/draw-pass.js';
import { hasBit, listOf, rectangle } from '../../support/expect-image.js';
import { showingMask } from './shaders.js';
import { aroundSample } from './shapes.js';

const PIXEL: Size = [1, 1];
const DEPTH_LESS = { compare: 'less', write: true } as const;

gpuTest('an edge divides a pixel by the standard sample locations', async ({ device }) => {
  // At 4x they are (6, 2), (14, 6), (2, 10) and (10, 14), in sixteenths.
  const parts = [rectangle(0, 0, 0.5, 1), rectangle(0, 0, 1, 0.5), rectangle(0.25, 0.25, 1, 1)];
  const draws = parts.map((part) => ({ vertices: quad(PIXEL, part) }));
  const { images } = await countHits(sharedRasterizer(device), PIXEL, 4, draws);
  expect(images.map((image) => [...image].join(''))).to.eql(['1010', '1100', '0101']);
});

/** What each sample's invocation sees of the mask 0b1110_1111. */
const SAMPLE_GROUPS = [
  { minSampleShading: 0, masks: [0xef, 0xef, 0xef, 0xef, 0, 0xef, 0xef, 0xef] },
  // 0.3 * 8 asks for three invocations, which rounds up to four.
  { minSampleShading: 0.3, masks: [0x03, 0x03, 0x0c, 0x0c, 0, 0x20, 0xc0, 0xc0] },
  { minSampleShading: 1, masks: [0x01, 0x02, 0x04, 0x08, 0, 0x20, 0x40, 0x80] },
];

for (const { minSampleShading, masks } of SAMPLE_GROUPS) {
  gpuTest(`minSampleShading ${minSampleShading} shares out 8 samples`, async ({ device }) => {
    const state = { minSampleShading, sampleMask: 0xef };
    const { color } = await drawPass(device, {
      size: PIXEL,
      colors: [{ format: 'r32uint', sampleCount: 8 }],
      draws: [{ vertices: fullCover(), fragment: showingMask(), state }],
    });
    expect(color).to.eql(masks);
  });
}

gpuTest('sample_position is the location of sample_index', async ({ device }) => {
  const code = /* wgsl */ `
    @fragment fn main(
      @builtin(sample_index) index: u32,
      @builtin(sample_position) position: vec2f,
    ) -> @location(0) vec4u {
      return vec4u(index, vec2u(16 * position), 0);
    }`;
  const { color } = await drawPass(device, {
    size: PIXEL,
    colors: [{ format: 'rgba8uint', sampleCount: 4 }],
    draws: [{ vertices: fullCover(), fragment: { code } }],
  });
  expect(color).to.eql([0, 6, 2, 0, 1, 14, 6, 0, 2, 2, 10, 0, 3, 10, 14, 0]);
});

/** One pixel at 4x, whose samples 0 and 2 fail the depth test. */
function drawOverHalfHiddenPixel(device: GPUDevice, draw: Draw) {
  return drawPass(device, {
    size: PIXEL,
    colors: [{ format: 'r32uint', sampleCount: 4 }],
    depthStencil: {
      format: 'depth32float',
      sampleCount: 4,
      contents: { depth: Float32Array.of(0, 1, 0, 1) },
    },
    draws: [{ ...draw, state: { depthTest: DEPTH_LESS, ...draw.state } }],
  });
}

const POST_DEPTH_CASES = [
  { postDepthCoverage: false, sampleMask: 0xf, masks: [0, 0xf, 0, 0xf], depth: [0, 0.5, 0, 0.5] },
  { postDepthCoverage: false, sampleMask: 0x3, masks: [0, 0x3, 0, 0], depth: [0, 0.5, 0, 1] },
  { postDepthCoverage: true, sampleMask: 0xf, masks: [0, 0xa, 0, 0xa], depth: [0, 0.5, 0, 0.5] },
  // The sample mask test now follows the depth test, so sample 3 has its depth written.
  { postDepthCoverage: true, sampleMask: 0x3, masks: [0, 0x2, 0, 0], depth: [0, 0.5, 0, 0.5] },
];

for (const { postDepthCoverage, sampleMask, masks, depth } of POST_DEPTH_CASES) {
  const name = `${postDepthCoverage ? 'with' : 'without'} post-depth coverage`;
  gpuTest(`the input mask ${name}, under sample mask ${sampleMask}`, async ({ device }) => {
    const result = await drawOverHalfHiddenPixel(device, {
      vertices: fullCover(),
      fragment: showingMask({ earlyFragmentTests: true, postDepthCoverage }),
      state: { sampleMask },
      dynamic: ['sampleMask'],
    });
    expect(result).to.deep.include({ color: masks, depth });
  });
}

const writingMask = (modes: ExecutionModes) => ({
  modes,
  code: /* wgsl */ `
    @group(0) @binding(0) var<uniform> mask: u32;
    struct Output { @location(0) color: u32, @builtin(sample_mask) mask: u32 }
    @fragment fn main() -> Output { return Output(7, mask); }`,
});

/** The triangle covers sample 1 alone. */
const OUTPUT_MASK_CASES = [
  { name: 'narrows coverage', override: false, mask: 0b1111, color: [0, 7, 0, 0] },
  { name: 'can empty coverage', override: false, mask: 0b1101, color: [0, 0, 0, 0] },
  { name: 'replaces coverage', override: true, mask: 0b1000, color: [0, 0, 0, 7] },
  { name: 'adds samples, which are tested', override: true, mask: 0xffff, color: [0, 7, 0, 7] },
  {
    name: 'adds no sample of another invocation',
    override: true,
    minSampleShading: 1,
    mask: 0b1111,
    color: [0, 7, 0, 0],
  },
];

for (const { name, override, minSampleShading = 0, mask, color } of OUTPUT_MASK_CASES) {
  gpuTest(`an ${override ? 'overriding' : 'output'} mask ${name}`, async ({ device }) => {
    const result = await drawOverHalfHiddenPixel(device, {
      vertices: aroundSample(PIXEL, { x: 0, y: 0, sample: 1, samples: 4 }),
      fragment: writingMask({ overrideCoverage: override }),
      uniforms: [mask],
      state: { minSampleShading },
    });
    const depth = [0, 1, 0, 1].map((stored, sample) => (color[sample] ? 0.5 : stored));
    expect(result).to.deep.include({ color, depth });
  });
}

const RETURNS_MASK = /* wgsl */ `
  @group(0) @binding(0) var<uniform> kept: u32;
  struct Output { @location(0) color: u32, @builtin(sample_mask) mask: u32 }
  @fragment fn main(@builtin(sample_mask) mask: u32) -> Output { return Output(mask, mask & kept); }`;

/** Of 8 samples, `sampleMask` are covered. The shader returns those bits of its mask in `kept`. */
const TRUNCATED_MASK_CASES = [
  { sampleMask: 0xff, kept: 0xff, color: [1, 2], samples: 0xff },
  { sampleMask: 0xff, kept: 0b10, color: [0, 2], samples: 0b1010_1010 },
  // Sample 0 is not covered, but its bit also stands for samples 2 and 6.
  { sampleMask: 0b0100_0110, kept: 0xff, color: [0, 2], samples: 0b0100_0110 },
];

gpuTest('under truncation, mask bit i mod M stands for sample i', async ({ device }) => {
  for (const { sampleMask, kept, color, samples } of TRUNCATED_MASK_CASES) {
    const result = await drawPass(device, {
      size: PIXEL,
      colors: [{ format: 'r32uint', sampleCount: 2 }],
      depthStencil: { format: 'depth32float', sampleCount: 8, clearDepth: 1 },
      draws: [
        {
          vertices: fullCover(),
          fragment: { code: RETURNS_MASK },
          uniforms: [kept],
          state: {
            coverageReduction: 'truncate',
            minSampleShading: 1,
            depthTest: DEPTH_LESS,
            sampleMask,
          },
          dynamic: ['sampleMask'],
          query: 0,
        },
      ],
    });
    const depth = listOf(8, (sample) => (hasBit(samples, sample) ? 0.5 : 1));
    expect(result).to.deep.include({ color, depth, counts: [depth.filter((it) => it < 1).length] });
  }
});
