import { createRasterizer } from 'fragops';
import { gpuTest } from '../harness/gpu-test.js';
import { assertDepthsSurvive } from '../support/round-trip.js';

for (const format of ['depth24plus', 'depth24plus-stencil8'] as const) {
  gpuTest(`all 2^24 codes of ${format} survive a texture`, async ({ device }) => {
    const raster = createRasterizer(device);
    const attachment = raster.createAttachment({ size: [4096, 4096], format });
    await assertDepthsSurvive(raster, attachment, 24, (index) => index);
    attachment.destroy();
    raster.destroy();
  });
}
