import { expect } from 'chai';
import { createRasterizer, type RasterizerOptions } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { listOf } from '../../support/expect-image.js';
import { bufferOf, submitPass } from '../../support/recording.js';

/** Only the last instance of a draw is in view. The draw's first instance is 2^23 less its count. */
const code = /* wgsl */ `
  @vertex fn place(@builtin(instance_index) instance: u32) -> @builtin(position) vec4f {
    return vec4f(select(9.0, 0.0, instance == (1 << 23) - 1), 0, 0, 1);
  }`;

/** Which of the indirect draws of these sizes were drawn, and the errors. */
async function drawPoints(device: GPUDevice, sizes: number[], options: RasterizerOptions = {}) {
  // Neighbours share a batch only where no loop budget splits their dispatches.
  const raster = createRasterizer(device, {
    scratchBytes: 2 ** 25,
    tuning: { loopBudget: 2 ** 30 },
    ...options,
  });
  const pipeline = raster.createRenderPipeline({
    layout: 'auto',
    vertex: { module: raster.createShaderModule({ code }) },
    primitive: { topology: 'point-list' },
  });
  const records = bufferOf(
    device,
    Uint32Array.from(sizes.flatMap((size) => [1, size, 0, 2 ** 23 - size])),
  );
  const occlusionQuerySet = raster.createQuerySet({ type: 'occlusion', count: sizes.length });
  const renderArea = { x: 0, y: 0, width: 1, height: 1 };
  submitPass(raster, { colorAttachments: [], renderArea, occlusionQuerySet }, (pass) => {
    pass.setPipeline(pipeline);
    sizes.forEach((_, index) => {
      pass.beginOcclusionQuery(index);
      pass.drawIndirect(records, 16 * index);
      pass.endOcclusionQuery();
    });
  });
  const drawn = [...(await occlusionQuerySet.read())].map(Number);
  const errors = (await raster.readErrors()).map(({ code }) => code);
  raster.destroy();
  return { drawn, errors };
}

gpuTest(
  'large indirect draws take what their neighbours leave, and never what is guaranteed',
  async ({ device }) => {
    // With this many draws and this little scratch, a batch has room for under a million primitives.
    const sizes = listOf(120, (index) => [300_000, 4_000_000, 2 ** 16][index] ?? 1);
    expect(await drawPoints(device, sizes)).to.eql({
      drawn: sizes.map((size) => Number(size < 4_000_000)),
      errors: ['indirect-draw-too-large'],
    });
  },
);

gpuTest('with maxIndirectPrimitives set, every indirect draw has that many', async ({ device }) => {
  const sizes = listOf(6, () => 100_000);
  expect(await drawPoints(device, sizes, { maxIndirectPrimitives: 100_000 })).to.eql({
    drawn: sizes.map(() => 1),
    errors: [],
  });
});
