// Objects that are past their use, or that belong elsewhere, in every place that takes one.
import { expect } from 'chai';
import { createRasterizer, RasterValidationError, type Rasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { bufferOf, createTargetTexture, onto } from '../../support/recording.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { beginPass, createImage, LOAD_DEPTH } from '../validation/fixtures.js';
import { paintDescriptor } from './scene.js';

/** Gives `raster` an object that `make` has passed through. */
type Use = (
  raster: Rasterizer,
  make: <Made>(create: (maker: Rasterizer) => Made) => Made,
) => unknown;

const queries = (maker: Rasterizer) => maker.createQuerySet({ type: 'occlusion', count: 1 });
const groupLayout = (maker: Rasterizer) => maker.createBindGroupLayout({ entries: [] });
const copying =
  (method: 'copyAttachmentToTexture' | 'copyTextureToAttachment'): Use =>
  (raster, make) =>
    raster[method](raster.device.createCommandEncoder(), {
      attachment: make(createImage),
      texture: createTargetTexture(raster.device, [8, 8], 'rgba8unorm'),
    });

const OF_DESTROYABLE: Record<string, Use> = {
  view: (raster, make) => beginPass(raster, { colorAttachments: [onto(make(createImage))] }),
  resolveTarget: (raster, make) =>
    beginPass(raster, {
      colorAttachments: [onto(createImage(raster), { resolveTarget: make(createImage) })],
    }),
  depthStencilAttachment: (raster, make) =>
    beginPass(raster, {
      depthStencilAttachment: {
        view: make((it) => createImage(it, 'depth32float')),
        ...LOAD_DEPTH,
      },
    }),
  fragmentDensityMap: (raster, make) =>
    beginPass(raster, { fragmentDensityMap: make((it) => createImage(it, 'rg8unorm', 1, [1, 1])) }),
  bindShadingRateImage: (raster, make) =>
    beginPass(raster).bindShadingRateImage(make((it) => createImage(it, 'r8uint'))),
  occlusionQuerySet: (raster, make) => beginPass(raster, { occlusionQuerySet: make(queries) }),
  resolveQuerySet: (raster, make) => {
    const { device } = raster;
    raster.resolveQuerySet(
      device.createCommandEncoder(),
      make(queries),
      0,
      1,
      bufferOf(device, 8),
      0,
    );
  },
  copyAttachmentToTexture: copying('copyAttachmentToTexture'),
  copyTextureToAttachment: copying('copyTextureToAttachment'),
};

const OF_OTHERS: Record<string, Use> = {
  module: (raster, make) => raster.createRenderPipeline(make(paintDescriptor)),
  layout: (raster, make) =>
    raster.createRenderPipeline({
      ...paintDescriptor(raster),
      layout: make((it) => it.createPipelineLayout({ bindGroupLayouts: [] })),
    }),
  createPipelineLayout: (raster, make) =>
    raster.createPipelineLayout({ bindGroupLayouts: [make(groupLayout)] }),
  createBindGroup: (raster, make) =>
    raster.createBindGroup({ layout: make(groupLayout), entries: [] }),
  setPipeline: (raster, make) =>
    beginPass(raster).setPipeline(make((it) => it.createRenderPipeline(paintDescriptor(it)))),
  setBindGroup: (raster, make) =>
    beginPass(raster).setBindGroup(
      0,
      make((it) => it.createBindGroup({ layout: groupLayout(it), entries: [] })),
    ),
};

gpuTest("another rasterizer's object is refused", ({ device }) => {
  const [raster, other] = [sharedRasterizer(device), createRasterizer(device)];
  for (const [place, use] of Object.entries({ ...OF_DESTROYABLE, ...OF_OTHERS })) {
    const call = () => use(raster, (create) => create(other));
    expect(call, place).to.throw(RasterValidationError, 'belongs to another rasterizer');
  }
  other.destroy();
});

gpuTest('a destroyed object is refused', ({ device }) => {
  const raster = sharedRasterizer(device);
  const destroyed = <Made>(create: (maker: Rasterizer) => Made) => {
    const made = create(raster);
    (made as { destroy(): void }).destroy();
    return made;
  };
  for (const [place, use] of Object.entries(OF_DESTROYABLE)) {
    const call = () => use(raster, destroyed);
    expect(call, place).to.throw(RasterValidationError, 'has been destroyed');
  }
});

gpuTest('a pass that has ended refuses every command', ({ device }) => {
  const pass = beginPass(sharedRasterizer(device));
  pass.end();
  const calls = [
    ...['setPipeline', 'setBindGroup', 'setVertexBuffer', 'setIndexBuffer', 'bindShadingRateImage'],
    ...['draw', 'drawIndexed', 'drawIndirect', 'drawIndexedIndirect', 'end'],
    ...['multiDrawIndirect', 'multiDrawIndexedIndirect'],
    ...['beginOcclusionQuery', 'endOcclusionQuery', 'setImmediates'],
    ...['pushDebugGroup', 'popDebugGroup', 'insertDebugMarker'],
  ].map((name) => () => Reflect.get(pass, name).call(pass));
  calls.push(
    () => pass.setViewport(0, 0, 1, 1, 0, 1),
    () => pass.setScissorRect(0, 0, 1, 1),
    () => pass.setStencilReference(1),
    () => pass.setBlendConstant([0, 0, 0, 0]),
    () => pass.setColorWriteMask(0, [1]),
  );
  for (const call of calls) expect(call).to.throw(RasterValidationError, 'The pass has ended');
});
