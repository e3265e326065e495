import { expect } from 'chai';
import type { Attachment, Rectangle, SampleArray } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { expectImage, isInside, listOf, rectangle } from '../../support/expect-image.js';
import { createTargetTexture, onto, readTexels, submitPass } from '../../support/recording.js';

function resolve(
  device: GPUDevice,
  view: Attachment,
  resolveTarget: Attachment | GPUTexture,
  renderArea?: Rectangle,
) {
  const colorAttachments = [onto(view, { resolveTarget })];
  submitPass(sharedRasterizer(device), { colorAttachments, renderArea });
}

/** One pixel with these samples. */
function pixelOf(
  device: GPUDevice,
  format: GPUTextureFormat,
  sampleCount: number,
  samples: SampleArray,
) {
  const view = sharedRasterizer(device).createAttachment({ size: [1, 1], format, sampleCount });
  view.write(samples);
  return view;
}

const TWO_SAMPLES = Uint8Array.of(0, 255, 100, 0, 254, 255, 20, 254);
const PLAIN_MEAN = [127, 255, 60, 127];
// Decoded, 0 and 254 average 0.4956, which encodes to 186.8. 100 and 20 give 0.0672, and 73.3.
const SRGB_MEAN = [187, 255, 73, 127];
const swapped = ([first, green, third, alpha]: number[]) => [third, green, first, alpha];

const TO_ATTACHMENTS: [GPUTextureFormat, sampleCount: number, SampleArray, resolved: number[]][] = [
  ['rgba8unorm', 1, Uint8Array.of(1, 2, 3, 4), [1, 2, 3, 4]],
  ['rgba8unorm', 2, TWO_SAMPLES, PLAIN_MEAN],
  ['bgra8unorm-srgb', 2, TWO_SAMPLES, SRGB_MEAN],
  ['r8unorm', 4, Uint8Array.of(255, 0, 0, 0), [64]],
  ['r16float', 8, Float32Array.of(-8, 0, 1, 2, 3, 4, 5, 1000), [125.875]],
  ['r32float', 16, Float32Array.from(listOf(16, (sample) => 2 ** sample)), [65535 / 16]],
  ['r32uint', 4, Uint32Array.of(4e9, 1, 2, 3), [4e9]],
  ['r8sint', 2, Int8Array.of(-7, 100), [-7]],
];

for (const [format, sampleCount, samples, resolved] of TO_ATTACHMENTS) {
  gpuTest(`${format} at ${sampleCount}x resolves to an attachment`, async ({ device }) => {
    const view = pixelOf(device, format, sampleCount, samples);
    const target = sharedRasterizer(device).createAttachment({ size: [1, 1], format });
    resolve(device, view, target);
    expect([...(await target.read())]).to.eql(resolved);
    expect(await view.read(), 'the samples').to.eql(samples);
  });
}

const TO_TEXTURES: [from: GPUTextureFormat, to: GPUTextureFormat, bytes: (number | undefined)[]][] =
  [
    ['rgba8unorm', 'rgba8unorm', PLAIN_MEAN],
    ['bgra8unorm', 'bgra8unorm', PLAIN_MEAN],
    ['rgba8unorm', 'bgra8unorm', swapped(PLAIN_MEAN)],
    ['rgba8unorm-srgb', 'rgba8unorm-srgb', SRGB_MEAN],
    // As for a canvas, whose plain format holds sRGB bytes.
    ['rgba8unorm-srgb', 'bgra8unorm', swapped(SRGB_MEAN)],
    ['rgba8uint', 'rgba8uint', [0, 255, 100, 0]],
  ];

for (const [from, to, bytes] of TO_TEXTURES) {
  gpuTest(`${from} resolves to a texture of ${to}`, async ({ device }) => {
    const texture = createTargetTexture(device, [1, 1], to);
    resolve(device, pixelOf(device, from, 2, TWO_SAMPLES), texture);
    expect([...(await readTexels(device, texture))]).to.eql(bytes);
  });
}

const SIZE = [19, 10] as const;
const gradientAt = (x: number, y: number) => [10 * x, 20 * y, 7, 255];

function createGradient(device: GPUDevice): Attachment {
  const view = sharedRasterizer(device).createAttachment({ size: [...SIZE], format: 'rgba8unorm' });
  view.write(
    Uint8Array.from(listOf(SIZE[1], (y) => listOf(SIZE[0], (x) => gradientAt(x, y))).flat(2)),
  );
  return view;
}

gpuTest('a resolve leaves what is outside renderArea', async ({ device }) => {
  const area = rectangle(3, 2, 13, 7);
  const before = new Uint8Array(4 * SIZE[0] * SIZE[1]).fill(9);
  const attachment = sharedRasterizer(device).createAttachment({
    size: [...SIZE],
    format: 'rgba8unorm',
  });
  const texture = createTargetTexture(device, SIZE, 'rgba8unorm');
  attachment.write(before);
  device.queue.writeTexture({ texture }, before, { bytesPerRow: 4 * SIZE[0] }, [...SIZE]);
  for (const target of [attachment, texture]) resolve(device, createGradient(device), target, area);

  const expectedAt = (x: number, y: number) =>
    isInside(area, x, y) ? gradientAt(x, y) : [9, 9, 9, 9];
  expectImage(await attachment.read(), SIZE, expectedAt, { label: 'The attachment' });
  expectImage(await readTexels(device, texture), SIZE, expectedAt, { label: 'The texture' });
});

// Deno has no canvas without a window.
if (typeof document !== 'undefined') {
  gpuTest('a resolve shows on a canvas of the preferred format', async ({ device }) => {
    const canvas = new OffscreenCanvas(...SIZE);
    const context = canvas.getContext('webgpu')!;
    context.configure({ device, format: navigator.gpu.getPreferredCanvasFormat() });
    resolve(device, createGradient(device), context.getCurrentTexture());

    const copy = new OffscreenCanvas(...SIZE).getContext('2d')!;
    copy.drawImage(canvas, 0, 0);
    expectImage(copy.getImageData(0, 0, ...SIZE).data, SIZE, gradientAt);
  });
}
