import { expect } from 'chai';
import type { Rasterizer, RenderPipeline, RenderPipelineDescriptor } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { rectangle } from '../../support/expect-image.js';
import { FULL_COVER_WGSL, onto, submitPass, type Commands } from '../../support/recording.js';
import { countCompilations } from '../../support/watch-device.js';

const code = /* wgsl */ `${FULL_COVER_WGSL}
  override red: f32;
  @fragment fn paint() -> @location(0) f32 { return red; }`;

function describe(raster: Rasterizer, red: number) {
  const module = raster.createShaderModule({ code });
  return {
    layout: 'auto',
    vertex: { module },
    fragment: { module, constants: { red }, targets: [{ format: 'r32float', writeMask: 0xf }] },
    multisample: { count: 2, colorSampleCount: 1 },
  } satisfies RenderPipelineDescriptor;
}

const createRow = (raster: Rasterizer) =>
  raster.createAttachment({ size: [4, 1], format: 'r32float' });

async function drawRow(raster: Rasterizer, pipeline: RenderPipeline, commands: Commands) {
  const view = createRow(raster);
  submitPass(raster, { colorAttachments: [onto(view)] }, (pass) => {
    pass.setPipeline(pipeline);
    commands(pass);
  });
  return [...(await view.read())];
}

gpuTest('a pipeline copies its descriptor before the call returns', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const descriptor = {
    ...describe(raster, 8),
    scissors: [rectangle(1, 0, 3, 1)],
    discardRectangles: { mode: 'exclusive' as const, rectangles: [rectangle(2, 0, 1, 1)] },
    coverageModulation: { mode: 'rgb' as const, table: [1, 0.5] },
  };
  const pending = raster.createRenderPipelineAsync(descriptor);
  descriptor.fragment.constants.red = 3;
  descriptor.fragment.targets[0]!.writeMask = 0;
  descriptor.multisample.count = 16;
  descriptor.scissors[0]!.x = 0;
  descriptor.discardRectangles.rectangles[0]!.width = 2;
  descriptor.coverageModulation.table[1] = 0.25;
  expect(await drawRow(raster, await pending, (pass) => pass.draw(3))).to.eql([0, 4, 0, 4]);
});

const DYNAMIC_STATE = [
  'sampleMask',
  'discardRectangle',
  'discardRectangleMode',
  'coverageReductionMode',
  'coverageModulationMode',
  'coverageModulationTableEnable',
  'coverageModulationTable',
] as const;

const createDynamicPipeline = (raster: Rasterizer) =>
  raster.createRenderPipeline({
    ...describe(raster, 8),
    discardRectangles: { mode: 'exclusive', rectangles: [rectangle(0, 0, 9, 9)] },
    dynamicState: DYNAMIC_STATE,
  });

/** Every pixel then gets 8. */
const setNeutralState: Commands = (pass) => {
  pass.setSampleMask(0b11);
  pass.setDiscardRectangle(0, [rectangle(0, 0, 4, 1)]);
  pass.setDiscardRectangleMode('inclusive');
  pass.setCoverageReductionMode('merge');
  pass.setCoverageModulationMode('none');
  pass.setCoverageModulationTableEnable(false);
  pass.setCoverageModulationTable([0.25, 1]);
};

gpuTest('dynamic state compiles nothing, and holds for later draws only', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const pipeline = createDynamicPipeline(raster);
  const changes: Commands[] = [
    (pass) => pass.setSampleMask(0b10),
    (pass) => pass.setCoverageModulationMode('rgb'),
    (pass) => pass.setCoverageModulationTableEnable(true),
    (pass) => pass.setCoverageReductionMode('truncate'),
  ];
  const compilations = await countCompilations(device, async () => {
    const row = await drawRow(raster, pipeline, (pass) => {
      setNeutralState(pass);
      changes.forEach((change, x) => {
        change(pass);
        pass.setDiscardRectangle(0, [rectangle(x, 0, 1, 1)]);
        pass.draw(3);
      });
    });
    expect(row).to.eql([8, 4, 2, 0]);
  });
  expect(compilations).to.equal(0);
});

gpuTest('a pass copies its descriptor and the values of its commands', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const view = createRow(raster);
  const [clearValue, renderArea] = [[1, 0, 0, 0], rectangle(0, 0, 3, 1)];
  const [table, kept] = [[1, 0.5], rectangle(1, 0, 3, 1)];
  const encoder = device.createCommandEncoder();
  const colorAttachments = [onto(view, { loadOp: 'clear', clearValue })];
  const pass = raster.beginRenderPass(encoder, { colorAttachments, renderArea });
  pass.setPipeline(createDynamicPipeline(raster));
  setNeutralState(pass);
  pass.setCoverageModulationMode('rgb');
  pass.setCoverageModulationTableEnable(true);
  pass.setCoverageModulationTable(table);
  pass.setDiscardRectangle(0, [kept]);
  [clearValue[0], renderArea.width, table[1], kept.x] = [2, 4, 0.25, 0];
  pass.draw(3);
  pass.end();
  device.queue.submit([encoder.finish()]);
  expect([...(await view.read())]).to.eql([1, 4, 4, 0]);
});

gpuTest('equal static state shares kernels, and other state does not', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const compile = (descriptor: RenderPipelineDescriptor) =>
    countCompilations(device, () => raster.createRenderPipelineAsync(descriptor));
  const withMask = (mask: number, label: string) => ({
    ...describe(raster, 77),
    label,
    multisample: { count: 2, colorSampleCount: 1, mask },
    dynamicState: ['sampleMask' as const],
  });
  expect(await compile(withMask(1, 'first'))).to.be.above(0);
  // Another module of the same text, and another value for what is dynamic.
  expect(await compile(withMask(2, 'second'))).to.equal(0);
  expect(await compile({ ...withMask(1, 'third'), multisample: { count: 4 } })).to.equal(1);
});

gpuTest("the pass's scissor applies unless the pipeline has its own", async ({ device }) => {
  const raster = sharedRasterizer(device);
  const rowWith = (members: Partial<RenderPipelineDescriptor>) =>
    drawRow(raster, raster.createRenderPipeline({ ...describe(raster, 8), ...members }), (pass) => {
      pass.setScissorRect(0, 0, 1, 1);
      pass.draw(3);
    });
  const scissors = [rectangle(3, 0, 1, 1)];
  expect(await rowWith({})).to.eql([8, 0, 0, 0]);
  expect(await rowWith({ scissors })).to.eql([0, 0, 0, 8]);
  expect(await rowWith({ scissors, dynamicState: ['scissor'] })).to.eql([8, 0, 0, 0]);
});
