// The two copies of the rasterizer that the drop-in is built on.
import { assert } from 'chai';
import { createRasterizer, RasterValidationError, type TextureCopy } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { SIDE, submit, texture } from './program.js';

const formats: [GPUTextureFormat, (index: number) => number, texture?: GPUTextureFormat][] = [
  ['rgba8unorm-srgb', (index) => (index >> 2) % 256, 'rgba8unorm'],
  ['bgra8unorm', (index) => (index >> 2) % 256, 'bgra8unorm-srgb'],
  ['bgra8unorm-srgb', (index) => (index >> 2) % 256],
  ['rg16sint', (index) => 50 * index - 30_000],
  ['rgb10a2unorm', (index) => (index % 4 === 3 ? (index >> 2) % 4 : index % 1024)],
  ['rgba16float', (index) => index / 8 - 100],
  ['depth16unorm', (index) => (index % 1000) / 999],
  ['stencil8', (index) => index % 251],
];

for (const [format, valueAt, textureFormat = format] of formats) {
  gpuTest(`${format} samples pass through a texture to another layer`, async ({ device }) => {
    const raster = createRasterizer(device);
    const attachment = raster.createAttachment({ size: [SIDE, SIDE, 2], format, sampleCount: 2 });
    const samples = await attachment.read();
    const half = samples.length / 2;
    for (let index = 0; index < half; index++) samples[half + index] = valueAt(index);
    attachment.write(samples);
    const written = [...(await attachment.read()).subarray(half)];

    const layers = texture(device, { size: [SIDE, SIDE, 3], format: textureFormat });
    const copy = { attachment, texture: layers, textureLayer: 1 };
    submit(device, (encoder) => {
      raster.copyAttachmentToTexture(encoder, { ...copy, attachmentLayer: 1 });
      raster.copyTextureToAttachment(encoder, copy);
    });
    assert.deepEqual([...(await attachment.read())], [...written, ...written]);
  });
}

gpuTest('a copy that does not fit is refused', ({ device }) => {
  const raster = createRasterizer(device);
  const size = [SIDE, SIDE, 2];
  const attachment = raster.createAttachment({ size, format: 'rgba8unorm', sampleCount: 2 });
  const load = (more: Partial<TextureCopy>) => () =>
    submit(device, (encoder) =>
      raster.copyTextureToAttachment(encoder, {
        attachment,
        texture: texture(device, { size }),
        ...more,
      }),
    );
  load({})();
  const faults: [Partial<TextureCopy>, RegExp][] = [
    [{ texture: texture(device) }, /one for each sample/],
    [{ texture: texture(device, { size: [8, 8, 2] }) }, /must be 12x12/],
    [{ texture: texture(device, { size, format: 'r8unorm' }) }, /texture.format/],
    [{ texture: texture(device, { size, usage: GPUTextureUsage.COPY_SRC }) }, /TEXTURE_BINDING/],
    [{ textureLayer: 1 }, /textureLayer/],
    [{ attachmentLayer: 2 }, /attachmentLayer/],
    [{ mipLevel: 1 }, /mipLevel/],
    [{ aspect: 'depth-only' }, /aspect/],
  ];
  for (const [more, message] of faults) assert.throws(load(more), RasterValidationError, message);
});
