/** Sends an attachment's samples through a texture, and compares what comes back. */
import { assert } from 'chai';
import type { AspectOptions, Attachment, Rasterizer, SampleArray } from 'fragops';
import { faultsOf } from '../gpu/native/driver-faults.js';

/** The least that the two copies ask for. */
export const DRAWN_AND_BOUND = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;

export function assertSameSamples(actual: ArrayLike<number>, expected: ArrayLike<number>) {
  assert.equal(actual.length, expected.length, 'length');
  const changes: string[] = [];
  for (let at = 0; at < expected.length && changes.length < 5; at++) {
    if (!Object.is(actual[at], expected[at])) changes.push(`${expected[at]} to ${actual[at]}`);
  }
  assert.isEmpty(changes, `changed ${changes.join(', ')}`);
}

export async function throughTexture(
  raster: Rasterizer,
  attachment: Attachment,
  usage: number,
  options?: AspectOptions,
): Promise<SampleArray> {
  const { device } = raster;
  const { width, height, format, sampleCount } = attachment;
  const texture = device.createTexture({ size: [width, height, sampleCount], format, usage });
  const returned = raster.createAttachment({ size: [width, height], format, sampleCount });
  const encoder = device.createCommandEncoder();
  raster.copyAttachmentToTexture(encoder, { attachment, texture, ...options });
  raster.copyTextureToAttachment(encoder, { attachment: returned, texture, ...options });
  device.queue.submit([encoder.finish()]);
  const samples = await returned.read(options);
  returned.destroy();
  texture.destroy();
  return samples;
}

/** Fills an attachment with the depth codes that `codeAt` gives, and expects them back. */
export async function assertDepthsSurvive(
  raster: Rasterizer,
  attachment: Attachment,
  bits: number,
  codeAt: (index: number) => number,
) {
  const largest = 2 ** bits - 1;
  const codes = new Float32Array(attachment.width * attachment.height).map(
    (_, index) => codeAt(index) % 2 ** bits,
  );
  const options = { aspect: 'depth-only' } as const;
  const depths = codes.map((code) => code / largest);
  attachment.write(depths, options);
  const returned = await throughTexture(raster, attachment, DRAWN_AND_BOUND, options);
  const misread = (code: number) =>
    Math.round(Math.fround(code * Math.fround(1 / largest)) * largest) / largest;
  // The same driver may keep the format as floats, and then reads it exactly.
  const mayMisread = bits === 24 && faultsOf(raster.device.adapterInfo).misreadsDepth24;
  const isMisread = mayMisread && returned.some((depth, at) => depth !== depths[at]);
  assertSameSamples(returned, isMisread ? codes.map(misread) : depths);
}
