// A texture with COPY_DST usage is written by copies, band by band, and one without by a render pass.
import { expect } from 'chai';
import { createRasterizer, type Attachment } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { onto, readTexels, submitPass } from '../../support/recording.js';
import { withBindingLimit } from '../../support/watch-device.js';

const [WIDTH, HEIGHT] = [77, 53];
const AREA = { x: 3, y: 11, width: 70, height: 39 };

for (const canCopy of [true, false]) {
  gpuTest(
    `a resolve reaches a texture ${canCopy ? 'with' : 'without'} COPY_DST`,
    async ({ device }) => {
      // The least scratch holds three rows of tiles, so the area takes two bands.
      const raster = createRasterizer(device, { scratchBytes: 2 ** 20 });
      const size = [WIDTH, HEIGHT];
      // Sixteen tiles fill a buffer, so that a band lies in several.
      let view!: Attachment;
      await withBindingLimit(device, 2 ** 13, () => {
        view = raster.createAttachment({ size, format: 'rgba8unorm', sampleCount: 2 });
      });
      const pixels = Array.from(
        { length: WIDTH * HEIGHT },
        (_, index) => [index % WIDTH, Math.floor(index / WIDTH)] as const,
      );
      view.write(new Uint8Array(pixels.flatMap(([x, y]) => [x, y, 10, 0, x + 2, y + 4, 30, 200])));

      const { RENDER_ATTACHMENT, COPY_SRC, COPY_DST } = GPUTextureUsage;
      const usage = RENDER_ATTACHMENT | COPY_SRC | (canCopy ? COPY_DST : 0);
      const resolveTarget = device.createTexture({ size, format: 'rgba8unorm', usage });
      submitPass(raster, { colorAttachments: [onto(view, { resolveTarget })], renderArea: AREA });

      const isInArea = (x: number, y: number) =>
        x >= AREA.x && x < AREA.x + AREA.width && y >= AREA.y && y < AREA.y + AREA.height;
      const expected = pixels.flatMap(([x, y]) =>
        isInArea(x, y) ? [x + 1, y + 2, 20, 100] : [0, 0, 0, 0],
      );
      expect([...(await readTexels(device, resolveTarget))]).to.eql(expected);
      raster.destroy();
    },
  );
}
