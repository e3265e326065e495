/** Shows which invocation shaded each sample, and at what rate. */
import { expect } from 'chai';
import type { Attachment, RateImage, ShadingRatePaletteEntry } from 'fragops';
import { sharedRasterizer } from '../../support/run/fragops.js';
import type { Size } from '../../support/scene.js';
import type { Commands } from '../../support/recording.js';
import type { Drawn } from './draw-program.js';
import { expectImage } from '../../support/expect-image.js';
import type { Program } from './program.js';

export type Rate = ShadingRatePaletteEntry | '1x4' | '4x1';

export const PALETTE: ShadingRatePaletteEntry[] = [
  'no-invocations',
  '16-per-pixel',
  '8-per-pixel',
  '4-per-pixel',
  '2-per-pixel',
  '1x1',
  '2x1',
  '1x2',
  '2x2',
  '4x2',
  '2x4',
  '4x4',
];

export function parseRate(rate: Rate): [width: number, height: number, perPixel: number] {
  if (rate === 'no-invocations') return [0, 0, 0];
  if (rate.endsWith('per-pixel')) return [1, 1, parseInt(rate)];
  return [Number(rate[0]), Number(rate[2]), 1];
}

/** Writes the rate that it sees, and a number that no other invocation has. */
export const rateProbe = ({ input = '', statement = '' } = {}): Program['fragment'] => ({
  targets: [{ format: 'rgba32uint' }],
  code: /* wgsl */ `
    @group(0) @binding(0) var<storage, read_write> invocations: atomic<u32>;
    @fragment fn main(
      @builtin(fragment_size) size: vec2u, @builtin(invocations_per_pixel) per_pixel: u32, ${input}
    ) -> @location(0) vec4u {
      var output = vec4u(size, per_pixel, atomicAdd(&invocations, 1u));
      ${statement}
      return output;
    }`,
});

export const imageRateProbe = (count = 1): Program => ({
  fragment: rateProbe(),
  multisample: { count },
  dynamicState: ['shadingRateImageEnable', 'viewportShadingRatePalette'],
});

export const withPalette =
  (palette: ShadingRatePaletteEntry[], image: RateImage | null = null): Commands =>
  (pass) => {
    pass.setShadingRateImageEnable(true);
    pass.setViewportShadingRatePalette(0, [palette]);
    pass.bindShadingRateImage(image);
  };

export function rateAttachment(device: GPUDevice, size: number[], texels: number[]): Attachment {
  const attachment = sharedRasterizer(device).createAttachment({ size, format: 'r8uint' });
  attachment.write(Uint8Array.from(texels));
  return attachment;
}

export function rateTexture(
  device: GPUDevice,
  size: [number, number, number?],
  format: GPUTextureFormat,
  texels: ArrayBufferView<ArrayBuffer>,
): GPUTexture {
  const [width, height, layers = 1] = size;
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = device.createTexture({ size: [width, height, layers], format, usage });
  const layout = { bytesPerRow: texels.byteLength / height / layers, rowsPerImage: height };
  device.queue.writeTexture({ texture }, texels, layout, [width, height, layers]);
  return texture;
}

/**
 * For a probe that covered the image once: each sample shows its rate, and two samples share an
 * invocation just if they share a fragment, or a group of a pixel's consecutive samples.
 */
export function expectRates(
  { color, storage }: Drawn,
  [width, height]: Size,
  rateAt: (x: number, y: number, layer: number) => Rate,
  { samples = 1, layers = 1, label = 'The probe' } = {},
): void {
  const invocations = new Map<string, number>();
  function expectedAt(x: number, row: number, sample: number): number[] {
    const [y, layer] = [row % height, Math.floor(row / height)];
    const rate = rateAt(x, y, layer);
    if (rate === 'no-invocations') return [0, 0, 0, 0];
    const [across, down, perPixel] = parseRate(rate);
    const group = Math.floor((sample * perPixel) / samples);
    const key = `${rate} ${layer} ${x - (x % across)} ${y - (y % down)} ${group}`;
    const shown = color[4 * ((row * width + x) * samples + sample) + 3]!;
    if (!invocations.has(key)) invocations.set(key, shown);
    return [across, down, perPixel, invocations.get(key)!];
  }
  expectImage(color, [width, height * layers], expectedAt, { samples, label });
  expect(new Set(invocations.values()).size, `${label}: distinct`).to.equal(invocations.size);
  expect(storage[0], `${label}: invocations`).to.equal(invocations.size);
}
