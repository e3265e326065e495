// Copies between attachments and textures keep every code of every format.
import { assert } from 'chai';
import { createRasterizer, type Attachment, type SampleArray } from 'fragops';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest, type GpuTestContext } from '../../harness/gpu-test.js';
import { COLOR_FORMATS, DEPTH_FORMATS, isFloat } from '../../reference/framebuffer/formats.js';
import type { ColorFormat } from '../../reference/framebuffer/formats.js';
import { onto, submitPass } from '../../support/recording.js';
import { assertDepthsSurvive, assertSameSamples } from '../../support/round-trip.js';
import { DRAWN_AND_BOUND, throughTexture } from '../../support/round-trip.js';
import { readBuffer } from '../../support/run/read-buffer.js';
import { withBindingLimit } from '../../support/watch-device.js';
import { colorPass, errorOf, submit } from '../drop-in/program.js';

const { COPY_SRC, COPY_DST, RENDER_ATTACHMENT } = GPUTextureUsage;
const COPIED = DRAWN_AND_BOUND | COPY_SRC | COPY_DST;
/** Over 2^16 pixels, and no whole number of tiles. */
const [WIDTH, HEIGHT] = [259, 254];
const size = [WIDTH, HEIGHT];

/** The feature without which a texture of the format cannot be drawn into. */
function featureFor(name: string): GPUFeatureName | undefined {
  if (/snorm|[rga]16unorm/.test(name)) return 'texture-formats-tier1';
  if (name === 'rg11b10ufloat') return 'rg11b10ufloat-renderable';
  return name === 'depth32float-stencil8' ? name : undefined;
}

async function withFormats<Format>(
  { adapter, requestDevice }: GpuTestContext,
  table: Partial<Record<GPUTextureFormat, Format>>,
) {
  const formats = (Object.entries(table) as [GPUTextureFormat, Format][]).filter(([name]) => {
    const feature = featureFor(name);
    return !feature || adapter.features.has(feature);
  });
  const requiredFeatures = [...new Set(formats.flatMap(([name]) => featureFor(name) ?? []))];
  return { device: await requestDevice({ requiredFeatures }), formats };
}

/** Tries them all, so that a failure lists every format that is wrong. */
async function forEachFormat<Format>(
  formats: [GPUTextureFormat, Format][],
  check: (name: GPUTextureFormat, format: Format) => Promise<void>,
) {
  const failures: string[] = [];
  for (const [name, format] of formats) {
    await check(name, format).catch((error: Error) => failures.push(`${name}: ${error.message}`));
  }
  assert.isEmpty(failures, failures.join('\n'));
}

/** Every code of up to 16 bits. Of 32, every high half, and each exponent with no mantissa. */
function codeAt(pixel: number, channel: number, bits: number): number {
  const half = (pixel + 12345 * channel) & 0xffff;
  return bits <= 16 ? half % 2 ** bits : half * 2 ** 16 + (half & 0x7f) * 513;
}

function floatOf(code: number, bits: number): number {
  if (bits === 32) return new Float32Array(Uint32Array.of(code).buffer)[0]!;
  const mantissaBits = bits === 16 ? 10 : bits - 5;
  const fraction = (code % 2 ** mantissaBits) / 2 ** mantissaBits;
  const exponent = (code >> mantissaBits) & 31;
  const sign = code >> 15 ? -1 : 1;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? 1 + fraction : 2 * fraction) * 2 ** (exponent - 15);
}

async function writeEveryCode(attachment: Attachment, format: ColorFormat): Promise<SampleArray> {
  const samples = await attachment.read();
  const channels = format.bits.length;
  for (let at = 0; at < samples.length; at++) {
    const bits = format.bits[at % channels]!;
    const code = codeAt(Math.floor(at / channels), at % channels, bits);
    samples[at] = isFloat(format) ? floatOf(code, bits) : code;
  }
  attachment.write(samples);
  return samples;
}

/** What a draw may make of a code: WebGPU lets it flush a subnormal f32, and -1 has two codes. */
function asDrawn(samples: SampleArray, { type, bits }: ColorFormat): SampleArray {
  if (type === 'snorm') return samples.map((code) => Math.max(code, 1 - 2 ** (bits[0]! - 1)));
  return samples.map((value) => (Math.abs(value) < 2 ** -126 && value !== 0 ? value * 0 : value));
}

for (const [usage, kind] of [
  [COPIED, 'copied'],
  [DRAWN_AND_BOUND, 'only drawn and bound'],
] as const) {
  gpuTest(`every colour code survives a texture that is ${kind}`, async (context) => {
    const { device, formats } = await withFormats(context, COLOR_FORMATS);
    const raster = createRasterizer(device);
    await forEachFormat(formats, async (name, format) => {
      const attachment = raster.createAttachment({ size, format: name });
      const written = await writeEveryCode(attachment, format);
      const returned = await throughTexture(raster, attachment, usage);
      if (usage === COPIED) assertSameSamples(returned, written);
      else assertSameSamples(asDrawn(returned, format), asDrawn(written, format));
    });
  });
}

gpuTest('codes survive in bands, from samples that lie in several buffers', async ({ device }) => {
  const raster = createRasterizer(device, { scratchBytes: 2 ** 20 });
  for (const format of ['r16float', 'rgba32float'] as const) {
    let attachment!: Attachment;
    await withBindingLimit(device, 2 ** 16, () => {
      attachment = raster.createAttachment({ size, format, sampleCount: 2 });
    });
    const written = await writeEveryCode(attachment, COLOR_FORMATS[format]!);
    assertSameSamples(await throughTexture(raster, attachment, COPIED), written);
  }
  raster.destroy();
});

gpuTest('depth codes survive a texture', async (context) => {
  const { device, formats } = await withFormats(context, DEPTH_FORMATS);
  const raster = createRasterizer(device);
  await forEachFormat(formats, async (format, { bits }) => {
    const attachment = raster.createAttachment({ size, format });
    const step = 2 ** (bits - 16) + Number(bits > 16);
    await assertDepthsSurvive(raster, attachment, bits, (index) => index * step);
  });
});

gpuTest('a resolve into a texture keeps infinities', async (context) => {
  const { device, formats } = await withFormats(context, COLOR_FORMATS);
  const raster = createRasterizer(device);
  const floats = formats.filter(([, format]) => isFloat(format));
  await forEachFormat(floats, async (format, { type, bits }) => {
    const values = [Infinity, 64512, 0.5, type === 'float' ? -Infinity : 0];
    const pixels = (samples: number) =>
      Float32Array.from(values.flatMap((value) => Array(samples * bits.length).fill(value)));
    const view = raster.createAttachment({ size: [4, 1], format, sampleCount: 2 });
    view.write(pixels(2));
    const texture = device.createTexture({ size: [4, 1], format, usage: DRAWN_AND_BOUND });
    submitPass(raster, { colorAttachments: [onto(view, { resolveTarget: texture })] });
    const attachment = raster.createAttachment({ size: [4, 1], format });
    submit(device, (encoder) => raster.copyTextureToAttachment(encoder, { attachment, texture }));
    assertSameSamples(await attachment.read(), pixels(1));
  });
});

/** Rows of 256 texels, with the codes of `codeAt`. */
function texelBytes({ bits }: ColorFormat): Uint8Array<ArrayBuffer> {
  const texelBits = bits.reduce((sum, width) => sum + width);
  const words = new Uint32Array((2 ** 16 * texelBits) / 32);
  for (let pixel = 0, at = 0; pixel < 2 ** 16; pixel++) {
    bits.forEach((width, channel) => {
      words[at >> 5]! |= codeAt(pixel, channel, width) << (at & 31);
      at += width;
    });
  }
  return new Uint8Array(words.buffer);
}

gpuTest("a drop-in pass that loads and stores keeps each texel's bytes", async (context) => {
  const { device: plain, formats } = await withFormats(context, COLOR_FORMATS);
  const device = wrapDevice(plain);
  await forEachFormat(formats, async (name, format) => {
    const bytes = texelBytes(format);
    const [side, bytesPerRow] = [[256, 256], bytes.length / 256];
    const usage = RENDER_ATTACHMENT | COPY_SRC | COPY_DST;
    const texture = device.createTexture({ size: side, format: name, usage });
    device.queue.writeTexture({ texture }, bytes, { bytesPerRow }, side);
    const copied = GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
    const buffer = plain.createBuffer({ size: bytes.length, usage: copied });
    submit(device, (encoder) => {
      encoder.beginRenderPass(colorPass(texture)).end();
      encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, side);
    });
    assertSameSamples(new Uint8Array(await readBuffer(plain, buffer)), bytes);
  });
});

gpuTest('a drop-in target takes only the copies that its usage allows', async (context) => {
  const device = wrapDevice(context.device);
  const write = (usage: number) => {
    const texture = device.createTexture({ size: [1, 1], format: 'r32float', usage });
    return errorOf(device, () =>
      device.queue.writeTexture({ texture }, new Uint8Array(4), {}, [1]),
    );
  };
  assert.isNull(await write(RENDER_ATTACHMENT | COPY_DST));
  assert.match((await write(RENDER_ATTACHMENT))!.message, /COPY_DST|CopyDst/);
});
