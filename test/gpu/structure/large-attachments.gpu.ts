import { expect } from 'chai';
import { createRasterizer, type Rasterizer, type Rectangle } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import type { Size } from '../../support/scene.js';
import { expectImage, isInside, rectangle } from '../../support/expect-image.js';
import {
  createTargetTexture,
  FULL_COVER_WGSL,
  onto,
  readTexels,
  submitPass,
} from '../../support/recording.js';
import { withBindingLimit } from '../../support/watch-device.js';

const code = /* wgsl */ `${FULL_COVER_WGSL}
  @fragment fn paint(@builtin(position) position: vec4f) -> @location(0) vec4f {
    return vec4f(floor(position.xy) % 64 * 4 / 255, 0, 1);
  }`;

/** Four samples of 16 are painted over transparent black, so the mean is a quarter. */
const resolvedAt = (x: number, y: number) => [x % 64, y % 64, 0, 64];

async function expectBothResolves(raster: Rasterizer, size: Size, renderArea: Rectangle) {
  const { device } = raster;
  const format = 'rgba8unorm';
  const module = raster.createShaderModule({ code });
  const pipeline = raster.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format }] },
    multisample: { count: 16, mask: 0x8421 },
  });
  const view = raster.createAttachment({ size: [...size], format, sampleCount: 16 });
  const attachment = raster.createAttachment({ size: [...size], format });
  const texture = createTargetTexture(device, size, format);
  const resolvingTo = (resolveTarget: typeof attachment | GPUTexture) => ({
    colorAttachments: [onto(view, { resolveTarget })],
    renderArea,
  });
  submitPass(raster, resolvingTo(attachment), (pass) => {
    pass.setPipeline(pipeline);
    pass.draw(3);
  });
  submitPass(raster, resolvingTo(texture));

  const nothing = [0, 0, 0, 0];
  const expectedAt = (x: number, y: number) =>
    isInside(renderArea, x, y) ? resolvedAt(x, y) : nothing;
  expectImage(await attachment.read(), size, expectedAt, { label: 'The attachment' });
  expectImage(await readTexels(device, texture), size, expectedAt, { label: 'The texture' });
  for (const image of [view, attachment, texture]) image.destroy();
}

gpuTest('an attachment of 130 MiB draws and resolves across its seam', async ({ device }) => {
  // The first 128 MiB end in the middle of the row of tiles at y = 1,024.
  await expectBothResolves(sharedRasterizer(device), [2040, 1044], rectangle(3, 1011, 2037, 30));
});

gpuTest('an attachment of many bindings draws and resolves everywhere', async ({ device }) => {
  await withBindingLimit(device, 2 ** 17, async () => {
    const raster = createRasterizer(device);
    await expectBothResolves(raster, [150, 83], rectangle(0, 0, 150, 83));
    raster.destroy();
  });
});

gpuTest('an attachment of many bindings is written and read', async ({ device }) => {
  await withBindingLimit(device, 2 ** 17, async () => {
    const raster = createRasterizer(device);
    const format = 'depth32float-stencil8';
    const view = raster.createAttachment({ size: [70, 33, 2], format, sampleCount: 8 });
    const depth = Float32Array.from({ length: 70 * 33 * 2 * 8 }, (_, index) => index / 65536);
    const stencil = Uint8Array.from(depth, (_, index) => index % 251);
    view.write(depth, { aspect: 'depth-only' });
    view.write(stencil, { aspect: 'stencil-only' });
    expect(await view.read({ aspect: 'depth-only' })).to.eql(depth);
    expect(await view.read({ aspect: 'stencil-only' })).to.eql(stencil);
    raster.destroy();
  });
});
