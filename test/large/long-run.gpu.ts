// 2,000 frames, with a resize in every fifth and a pipeline that was never seen in every fourth.
import { expect } from 'chai';
import { createRasterizer, type RenderPipeline } from 'fragops';
import { wrapDevice } from 'fragops/webgpu';
import { colorPass, submit } from '../gpu/drop-in/program.js';
import { gpuTest } from '../harness/gpu-test.js';
import { startCensus } from '../support/census.js';
import { bufferOf, createTargetTexture, FULL_COVER_WGSL } from '../support/recording.js';
import { onto, readTexels, submitPass } from '../support/recording.js';

const FRAMES = 2000;
/** The sizes repeat after this many frames, so a census is taken at each multiple. */
const PERIOD = 500;
const format = 'rgba8unorm';
const layoutDescriptor = { entries: [{ binding: 0, visibility: 2, buffer: {} }] };

const sizeAt = (frame: number) => [9 + ((frame % PERIOD) % 97), 9 + ((frame % PERIOD) % 61)];
const codeAt = (frame: number) => `${FULL_COVER_WGSL.replace('cover', `serial${frame}x`)}
  @group(0) @binding(0) var<uniform> color: u32;
  @fragment fn serial${frame}y() -> @location(0) vec4f { return unpack4x8unorm(color); }`;

/** Draws a frame in the colour of `uniform`, and gives the way to read it. */
type DrawFrame = (frame: number, uniform: GPUBuffer) => () => Promise<Uint8Array>;

/** Every kernel is new to the library. To the device all are the same, which saves minutes. */
function compileOnlyOnce(device: GPUDevice) {
  const create = device.createShaderModule.bind(device);
  device.createShaderModule = ({ code }) => create({ code: code.replace(/serial\d+/g, 'serial') });
}

function coreProgram(device: GPUDevice): DrawFrame {
  const raster = createRasterizer(device);
  const groupLayout = raster.createBindGroupLayout(layoutDescriptor);
  const layout = raster.createPipelineLayout({ bindGroupLayouts: [groupLayout] });
  const createTargets = (size: number[]) => ({
    view: raster.createAttachment({ size, format, sampleCount: 4 }),
    resolveTarget: createTargetTexture(device, size, format),
  });
  let targets = createTargets([1, 1]);
  let pipeline: RenderPipeline;
  return (frame, resource) => {
    if (frame % 5 === 0) {
      for (const target of Object.values(targets)) target.destroy();
      targets = createTargets(sizeAt(frame));
    }
    if (frame % 4 === 0) {
      const module = raster.createShaderModule({ code: codeAt(frame) });
      const stages = { vertex: { module }, fragment: { module, targets: [{ format } as const] } };
      pipeline = raster.createRenderPipeline({ layout, ...stages, multisample: { count: 4 } });
    }
    const entries = [{ binding: 0, resource }];
    submitPass(raster, { colorAttachments: [onto(targets.view, targets)] }, (pass) => {
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, raster.createBindGroup({ layout: groupLayout, entries }));
      pass.draw(3);
    });
    return () => readTexels(device, targets.resolveTarget);
  };
}

/** As many programs do, it destroys no texture, and keeps one bind group for good. */
function dropInProgram(plain: GPUDevice): DrawFrame {
  const device = wrapDevice(plain);
  const groupLayout = device.createBindGroupLayout(layoutDescriptor);
  const layout = device.createPipelineLayout({ bindGroupLayouts: [groupLayout] });
  let [samples, resolveTarget]: GPUTexture[] = [];
  let pipeline: GPURenderPipeline;
  let group: GPUBindGroup;
  return (frame, resource) => {
    if (frame % 5 === 0) {
      const [size, usage] = [sizeAt(frame), GPUTextureUsage.RENDER_ATTACHMENT];
      samples = device.createTexture({ size, format, usage, sampleCount: 4 });
      resolveTarget = createTargetTexture(device, size, format);
    }
    if (frame % 4 === 0) {
      const module = device.createShaderModule({ code: codeAt(frame) });
      const stages = { vertex: { module }, fragment: { module, targets: [{ format } as const] } };
      pipeline = device.createRenderPipeline({ layout, ...stages, multisample: { count: 4 } });
    }
    group ??= device.createBindGroup({ layout: groupLayout, entries: [{ binding: 0, resource }] });
    submit(device, (encoder) => {
      const pass = encoder.beginRenderPass(colorPass(samples!, { resolveTarget }));
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, group);
      pass.draw(3);
      pass.end();
    });
    return () => readTexels(device, resolveTarget!);
  };
}

for (const [name, createProgram] of Object.entries({
  core: coreProgram,
  'drop-in': dropInProgram,
})) {
  gpuTest(`the objects that the ${name} holds level off`, async ({ requestDevice }) => {
    const device = await requestDevice();
    compileOnlyOnce(device);
    const takeCensus = startCensus(device);
    const drawFrame = createProgram(device);
    const uniform = bufferOf(device, 4);
    const censuses = [];
    for (let frame = 0; frame < FRAMES; frame++) {
      device.queue.writeBuffer(uniform, 0, Uint32Array.of(frame));
      const read = drawFrame(frame, uniform);
      if (frame % 50 === 49)
        expect([...new Set(new Uint32Array((await read()).buffer))]).to.eql([frame]);
      if (frame % PERIOD === PERIOD - 1) censuses.push(await takeCensus());
    }

    // The cache of kernels is still filling in the first period.
    const [, second, ...later] = censuses;
    expect(second!.createComputePipeline).to.be.within(256, 300);
    expect(later).to.eql([second, second]);
  });
}
