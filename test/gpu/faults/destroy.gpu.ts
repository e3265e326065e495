import { expect } from 'chai';
import { createRasterizer, RasterValidationError } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { onto, submitPass } from '../../support/recording.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { withMembers } from '../../support/watch-device.js';
import { createTarget, filledWith, paint, PAINT, rejectionOf } from './scene.js';

/** The labels of the buffers that `work` makes and does not destroy. */
async function survivorsOf(device: GPUDevice, work: () => unknown): Promise<string[]> {
  const alive = new Set<GPUBuffer>();
  const create = device.createBuffer.bind(device);
  const createBuffer = (descriptor: GPUBufferDescriptor) => {
    const buffer = create(descriptor);
    const destroy = buffer.destroy.bind(buffer);
    buffer.destroy = () => (alive.delete(buffer), destroy());
    alive.add(buffer);
    return buffer;
  };
  await withMembers(device, { createBuffer }, work);
  // A pass's parameters belong to its command buffer, and go when that does.
  return [...alive].map(({ label }) => label).filter((label) => label !== 'fragops parameters');
}

gpuTest('an attachment and a query set free their buffers, hidden ones too', async ({ device }) => {
  const raster = sharedRasterizer(device);
  paint(raster);
  const use = async (destroys: boolean) => {
    const view = raster.createAttachment({
      label: 'view',
      size: [9, 9],
      format: 'depth24plus-stencil8',
    });
    const queries = raster.createQuerySet({ label: 'queries', type: 'occlusion', count: 1 });
    view.write(new Uint8Array(81), { aspect: 'stencil-only' });
    submitPass(raster, {
      colorAttachments: [],
      depthStencilAttachment: { view, depthReadOnly: true, stencilReadOnly: true },
      renderToSingleSampled: { count: 4 },
    });
    await Promise.all([view.read({ aspect: 'depth-only' }), queries.read()]);
    if (destroys) for (const object of [view, queries, view, queries]) object.destroy();
  };
  expect(await survivorsOf(device, () => use(false))).to.include.members(['view', 'queries']);
  expect(await survivorsOf(device, () => use(true))).to.eql([]);
});

gpuTest('a rasterizer frees its working memory, and leaves its results', async ({ device }) => {
  const survivors = await survivorsOf(device, async () => {
    const raster = createRasterizer(device);
    const target = paint(raster);
    raster.destroy();
    raster.destroy();
    expect(await target.read()).to.eql(filledWith(PAINT));
  });
  expect(survivors).to.eql(['target']);
});

gpuTest(
  'a destroyed object says so, and finishes the reads that came first',
  async ({ device }) => {
    const raster = createRasterizer(device);
    const occlusionQuerySet = raster.createQuerySet({ type: 'occlusion', count: 1 });
    const target = paint(raster);
    const open = raster.beginRenderPass(device.createCommandEncoder(), {
      colorAttachments: [onto(createTarget(raster))],
    });
    const reads = [() => target.read(), () => occlusionQuerySet.read(), () => raster.readErrors()];
    const pending = reads.map((read) => read());
    for (const object of [target, occlusionQuerySet, raster]) object.destroy();

    expect(await Promise.all(pending)).to.eql([filledWith(PAINT), new BigUint64Array(1), []]);
    const calls = [() => target.write(filledWith(0)), () => createTarget(raster), () => open.end()];
    for (const call of [...reads, ...calls]) {
      const error = await rejectionOf((async () => call())());
      expect(error).to.be.instanceOf(RasterValidationError);
      expect(error.message).to.contain('has been destroyed');
    }
  },
);
