import { expect } from 'chai';
import type { SampleArray } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { listOf } from '../../support/expect-image.js';
import { onto, submitPass } from '../../support/recording.js';

type ArrayType = { from(values: number[]): SampleArray };

interface Channel {
  array: ArrayType;
  /** Values that the channel holds exactly, its extremes among them. */
  values: number[];
  /** What a clear to 0.25 gives, or to 25 for an integer. */
  cleared: number;
}

const unsigned = (array: ArrayType, bits: number, cleared: number): Channel => ({
  array,
  values: [0, 1, 77, 2 ** (bits - 1), 2 ** bits - 2, 2 ** bits - 1, 3],
  cleared,
});

const signed = (array: ArrayType, bits: number, cleared: number): Channel => ({
  array,
  values: [0, 1, -1, 77, -(2 ** (bits - 1)), 2 ** (bits - 1) - 1, -3],
  cleared,
});

const float = (...values: number[]): Channel => ({ array: Float32Array, values, cleared: 0.25 });

const CHANNELS: Record<string, Channel> = {
  '8unorm': unsigned(Uint8Array, 8, 64),
  '8snorm': signed(Int8Array, 8, 32),
  '8uint': unsigned(Uint8Array, 8, 25),
  '8sint': signed(Int8Array, 8, 25),
  '16unorm': unsigned(Uint16Array, 16, 16384),
  '16snorm': signed(Int16Array, 16, 8192),
  '16uint': unsigned(Uint16Array, 16, 25),
  '16sint': signed(Int16Array, 16, 25),
  '16float': float(0, -0, -1.5, 65504, 2 ** -24, Infinity, NaN),
  '32uint': unsigned(Uint32Array, 32, 25),
  '32sint': signed(Int32Array, 32, 25),
  '32float': float(0, -0, -0.1, 3e38, 1e-45, -Infinity, NaN),
};

const tenBits = (cleared: number) => unsigned(Uint16Array, 10, cleared);
const twoBits = (cleared: number): Channel => ({ array: Uint16Array, values: [0, 3, 1], cleared });
// 1.055 * 0.25 ^ (1 / 2.4) - 0.055 = 136.96 / 255
const SRGB = [...listOf(3, () => unsigned(Uint8Array, 8, 137)), CHANNELS['8unorm']!];
const SMALL_FLOAT = float(0, 1.5, 64512, 2 ** -19, Infinity);

const COLOR_FORMATS: Record<string, Channel[]> = {
  ...Object.fromEntries(
    Object.entries(CHANNELS).flatMap(([suffix, channel]) =>
      ['r', 'rg', 'rgba'].map((order) => [order + suffix, [...order].map(() => channel)]),
    ),
  ),
  bgra8unorm: listOf(4, () => CHANNELS['8unorm']!),
  'rgba8unorm-srgb': SRGB,
  'bgra8unorm-srgb': SRGB,
  rgb10a2unorm: [...listOf(3, () => tenBits(256)), twoBits(1)],
  rgb10a2uint: [...listOf(3, () => tenBits(25)), twoBits(3)],
  rg11b10ufloat: listOf(3, () => SMALL_FLOAT),
};

/** Odd sides, so that rows end inside tiles. */
const SHAPE = { size: [11, 9, 2], sampleCount: 2 };
const SAMPLES = 11 * 9 * 2 * 2;

/** Neighbouring components, samples, rows and layers differ. */
function patternOf(channels: Channel[]): SampleArray {
  const values = listOf(SAMPLES, (sample) =>
    channels.map(({ values }, index) => values[(sample + 2 * index) % values.length]!),
  );
  return channels[0]!.array.from(values.flat());
}

for (const [format, channels] of Object.entries(COLOR_FORMATS)) {
  gpuTest(`${format} starts as zeros, reads as written, and clears`, async ({ device }) => {
    const raster = sharedRasterizer(device);
    const view = raster.createAttachment({ ...SHAPE, format: format as GPUTextureFormat });
    const pattern = patternOf(channels);
    expect(await view.read()).to.eql(pattern.map(() => 0));
    view.write(pattern);
    expect(await view.read()).to.eql(pattern);

    const clearValue = listOf(4, () => (format.endsWith('int') ? 25 : 0.25));
    submitPass(raster, { colorAttachments: [onto(view, { loadOp: 'clear', clearValue })] });
    const cleared = pattern.map((_, index) => channels[index % channels.length]!.cleared);
    expect(await view.read()).to.eql(cleared);
  });
}

const normalized = (bits: number) =>
  float(...[0, 1, 77, 2 ** (bits - 1), 2 ** bits - 1].map((code) => code / (2 ** bits - 1)));
const STENCIL = CHANNELS['8uint']!;
const FLOAT_DEPTH = float(0, 0.1, 1, 1e-40, -2.5);

const DEPTH_STENCIL_FORMATS: Record<string, Partial<Record<GPUTextureAspect, Channel>>> = {
  depth16unorm: { all: normalized(16) },
  depth24plus: { 'depth-only': normalized(24) },
  depth32float: { all: FLOAT_DEPTH },
  stencil8: { 'stencil-only': STENCIL },
  'depth24plus-stencil8': { 'depth-only': normalized(24), 'stencil-only': STENCIL },
  'depth32float-stencil8': { 'stencil-only': STENCIL, 'depth-only': FLOAT_DEPTH },
};

for (const [format, channels] of Object.entries(DEPTH_STENCIL_FORMATS)) {
  gpuTest(`each aspect of ${format} reads as written`, async ({ device }) => {
    const descriptor = { ...SHAPE, format: format as GPUTextureFormat };
    const view = sharedRasterizer(device).createAttachment(descriptor);
    const aspects = Object.entries(channels) as [GPUTextureAspect, Channel][];
    for (const [aspect, channel] of aspects) view.write(patternOf([channel]), { aspect });
    for (const [aspect, channel] of aspects) {
      expect(await view.read({ aspect }), aspect).to.eql(patternOf([channel]));
    }
  });
}

gpuTest('write takes a view into a larger array, and copies it at once', async ({ device }) => {
  const view = sharedRasterizer(device).createAttachment({ size: [2, 1], format: 'r32uint' });
  const data = Uint32Array.of(1, 2, 3, 4);
  view.write(data.subarray(1, 3));
  const reading = view.read();
  data.fill(9);
  view.write(data.subarray(2));
  expect([...(await reading)]).to.eql([2, 3]);
  expect([...(await view.read())]).to.eql([9, 9]);
});
