// A near triangle covers every tile, but leaves some of a far one to be seen.
import { expect } from 'chai';
import type { Rasterizer, RenderPass, RenderPipelineDescriptor } from 'fragops';
import { gpuTest } from '../../../harness/gpu-test.js';
import { onto, submitPass } from '../../../support/recording.js';
import { sharedRasterizer } from '../../../support/run/fragops.js';

const SIDE = 32;
const [FAR, NEAR] = [1, 2];

const CODE = /* wgsl */ `
  struct Varyings { @builtin(position) position: vec4f, @location(0) @interpolate(flat) id: u32 }
  struct Both { @location(0) first: u32, @location(1) second: u32 }

  @vertex fn cover(@builtin(vertex_index) index: u32, @builtin(instance_index) id: u32) -> Varyings {
    return Varyings(vec4f(vec2f(vec2(index) == vec2u(1, 2)) * 4 - 1, 0.5 / f32(id), 1), id);
  }
  @fragment fn both(input: Varyings) -> Both { return Both(input.id, input.id); }
  @fragment fn first(input: Varyings) -> @location(0) u32 { return input.id; }`;

function pipelineOf(
  raster: Rasterizer,
  entryPoint: 'both' | 'first',
  members: Partial<RenderPipelineDescriptor> = {},
) {
  const module = raster.createShaderModule({ code: CODE });
  return raster.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, entryPoint, targets: [{ format: 'r32uint' }, { format: 'r32uint' }] },
    depthStencil: { format: 'depth32float', depthWriteEnabled: true, depthCompare: 'less' },
    ...members,
  });
}

/** Returns the pixels of both targets. */
function draw(raster: Rasterizer, commands: (pass: RenderPass) => void) {
  const create = (format: GPUTextureFormat) =>
    raster.createAttachment({ size: [SIDE, SIDE], format });
  const colors = [create('r32uint'), create('r32uint')];
  const depthOps = { depthClearValue: 1, depthLoadOp: 'clear', depthStoreOp: 'store' } as const;
  const depthStencilAttachment = { view: create('depth32float'), ...depthOps };
  const colorAttachments = colors.map((view) => onto(view));
  submitPass(raster, { colorAttachments, depthStencilAttachment }, commands);
  return Promise.all(colors.map(async (color) => [...(await color.read())]));
}

const picture = (idAt: (x: number) => number) =>
  Array.from({ length: SIDE * SIDE }, (_, pixel) => idAt(pixel % SIDE));

gpuTest('an exclusive scissor that a later draw enables leaves a hole', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const pipeline = pipelineOf(raster, 'both', {
    dynamicState: ['exclusiveScissor', 'exclusiveScissorEnable'],
  });
  const [first] = await draw(raster, (pass) => {
    pass.setPipeline(pipeline);
    pass.setExclusiveScissor(0, [{ x: 0, y: 0, width: 13, height: SIDE }]);
    for (const id of [FAR, NEAR]) {
      pass.setExclusiveScissorEnable(0, [id === NEAR]);
      pass.draw(3, 1, 0, id);
    }
  });
  expect(first).to.deep.equal(picture((x) => (x < 13 ? FAR : NEAR)));
});

gpuTest('a target with no output is kept while coverage to colour is off', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const far = pipelineOf(raster, 'both');
  const near = pipelineOf(raster, 'first', {
    coverageToColor: { location: 1 },
    dynamicState: ['coverageToColorEnable'],
  });
  const targets = await draw(raster, (pass) => {
    pass.setPipeline(far);
    pass.draw(3, 1, 0, FAR);
    pass.setPipeline(near);
    pass.setCoverageToColorEnable(false);
    pass.draw(3, 1, 0, NEAR);
  });
  expect(targets).to.deep.equal([picture(() => NEAR), picture(() => FAR)]);
});
