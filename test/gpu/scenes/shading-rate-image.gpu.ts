import type { RateImage, ShadingRatePaletteEntry } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import type { Size } from '../../support/scene.js';
import { fullCover } from '../../support/shapes.js';
import { computePass } from './compute-pass.js';
import { drawProgram, type Picture } from './draw-program.js';
import { listOf } from '../../support/expect-image.js';
import type { Program } from './program.js';
import {
  expectRates,
  imageRateProbe,
  rateAttachment,
  rateTexture,
  withPalette,
} from './rate-probe.js';

const SIZE: Size = [41, 21];
const RATES: ShadingRatePaletteEntry[] = ['2x1', '4x4', 'no-invocations', '1x2', '2x2', '4x2'];
const TEXELS = [5, 4, 3, 2, 1, 0];
const rateOfTexel = (x: number, y: number) => RATES[TEXELS[3 * (y >> 4) + (x >> 4)]!]!;

const drawWith = (device: GPUDevice, image: RateImage | null, picture?: Partial<Picture>) =>
  drawProgram(device, imageRateProbe(), {
    size: SIZE,
    setState: withPalette(RATES, image),
    ...picture,
  });

const IMAGES: Record<string, (device: GPUDevice) => RateImage> = {
  'an r8uint attachment': (device) => rateAttachment(device, [3, 2], TEXELS),
  'an r32uint attachment'(device) {
    const image = sharedRasterizer(device).createAttachment({ size: [3, 2], format: 'r32uint' });
    image.write(Uint32Array.from(TEXELS));
    return image;
  },
  'an r8uint texture': (device) => rateTexture(device, [3, 2], 'r8uint', Uint8Array.from(TEXELS)),
  'an r32uint texture': (device) =>
    rateTexture(device, [3, 2], 'r32uint', Uint32Array.from(TEXELS)),
};

for (const [name, create] of Object.entries(IMAGES)) {
  gpuTest(`${name} gives the rates`, async ({ device }) => {
    expectRates(await drawWith(device, create(device)), SIZE, rateOfTexel);
  });
}

gpuTest('a compute pass can write the image in the same encoder', async ({ device }) => {
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.STORAGE_BINDING;
  const image = device.createTexture({ size: [3, 2], format: 'r32uint', usage });
  const code = /* wgsl */ `
    @group(0) @binding(0) var image: texture_storage_2d<r32uint, write>;
    @compute @workgroup_size(3, 2) fn main(@builtin(local_invocation_id) id: vec3u) {
      textureStore(image, id.xy, vec4u(5 - 3 * id.y - id.x));
    }`;
  const before = computePass(device, code, image.createView());
  expectRates(await drawWith(device, image, { before }), SIZE, rateOfTexel);
});

gpuTest('null, and a texel beyond the image, read as index 0', async ({ device }) => {
  expectRates(await drawWith(device, null), SIZE, () => '2x1', { label: 'With null, the probe' });
  const drawn = await drawWith(device, rateAttachment(device, [2, 1], [1, 4]));
  expectRates(drawn, SIZE, (x, y) => (y >= 16 || x >= 32 ? '2x1' : x < 16 ? '4x4' : '2x2'));
});

gpuTest('an index beyond the palette gives 1x1', async ({ device }) => {
  // Their low 4, 8 or 16 bits alone would pick an entry.
  const indices = Uint32Array.of(6, 15, 17, 257, 65537, 2 ** 31);
  const image = rateTexture(device, [3, 2], 'r32uint', indices);
  expectRates(await drawWith(device, image), SIZE, () => '1x1');
});

gpuTest('each draw reads the image that was bound when it was recorded', async ({ device }) => {
  const images = [rateAttachment(device, [1, 1], [1]), null, rateAttachment(device, [1, 1], [4])];
  const drawn = await drawWith(device, null, {
    size: [12, 4],
    draw: (pass) =>
      images.forEach((image, index) => {
        pass.bindShadingRateImage(image);
        pass.setScissorRect(4 * index, 0, 4, 4);
        pass.draw(3);
      }),
  });
  expectRates(drawn, [12, 4], (x) => (['4x4', '2x1', '2x2'] as const)[x >> 2]!);
});

gpuTest('a layer reads its own layer of the image, or else the first', async ({ device }) => {
  const program: Program = { ...imageRateProbe(), vertexOutputs: ['layer'] };
  const vertices = listOf(3, (layer) => fullCover().map((it) => ({ ...it, layer }))).flat();
  const texels = [1, 3, 4, 5];
  const expected = [
    ['4x4', '1x2'],
    ['2x2', '4x2'],
    ['4x4', '1x2'],
  ] as const;
  for (const image of [
    rateAttachment(device, [2, 1, 2], texels),
    rateTexture(device, [2, 1, 2], 'r8uint', Uint8Array.from(texels)),
  ]) {
    const picture: Picture = { size: [23, 7], layers: 3, vertices };
    const setState = withPalette(RATES, image);
    const drawn = await drawProgram(device, program, { ...picture, setState });
    expectRates(drawn, picture.size, (x, _, layer) => expected[layer]![x >> 4]!, { layers: 3 });
  }
});

gpuTest('under a transform, the image and its rates are the stored ones', async ({ device }) => {
  const image = rateAttachment(device, [3, 2], TEXELS);
  const drawn = await drawWith(device, image, { pass: { transform: 'rotate-180' } });
  expectRates(drawn, SIZE, rateOfTexel);
});
