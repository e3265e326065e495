// What compiles, and when. Each test has a device of its own, on which nothing is compiled yet.
import { expect } from 'chai';
import { createRasterizer, type Rasterizer, type RenderPipeline } from 'fragops';
import type { ColorAttachment } from 'fragops';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { bufferOf, onto, readTexels, submitPass, type Commands } from '../../support/recording.js';
import { descriptorsGiven, watchDispatches } from '../../support/watch-device.js';
import { buffer, submit, TARGET } from '../drop-in/program.js';

const size = [16, 16];
const MESH_INDICES = 3 * 1024;
const RED = [255, 0, 0, 255];

/** The loop makes the shader costly enough to be deferred on a CPU too. */
const code = /* wgsl */ `
  @group(0) @binding(0) var<uniform> color: vec4f;
  @group(0) @binding(1) var sky: texture_cube<f32>;
  @group(0) @binding(2) var nearest: sampler;
  @vertex fn place(@location(0) at: vec2f) -> @builtin(position) vec4f { return vec4f(at, 0.5, 1); }
  @fragment fn paint() -> @location(0) vec4f {
    var sum = color;
    for (var i = 0; i < 64; i++) { sum += sin(textureSampleLevel(sky, nearest, vec3f(1), 0)); }
    return sum;
  }`;

function describe<Module>(module: Module, count: number, format: GPUTextureFormat = 'rgba8unorm') {
  const attributes = [{ format: 'float32x2', offset: 0, shaderLocation: 0 } as const];
  return {
    layout: 'auto' as const,
    vertex: { module, buffers: [{ arrayStride: 8, attributes }] },
    fragment: { module, targets: [{ format }] },
    depthStencil: { format: 'depth24plus', depthWriteEnabled: true, depthCompare: 'less' } as const,
    multisample: { count },
  };
}

function inputsOf(device: GPUDevice) {
  const { VERTEX, INDEX, STORAGE } = GPUBufferUsage;
  const sky = device.createTexture({ size: [1, 1, 6], format: 'rgba8unorm', usage: TARGET });
  const shared = [sky.createView({ dimension: 'cube' }), device.createSampler()];
  return {
    vertices: buffer(device, VERTEX | STORAGE, Float32Array.of(-1, -1, 3, -1, -1, 3)),
    indices: buffer(
      device,
      INDEX | STORAGE,
      new Uint32Array(MESH_INDICES).map((_, at) => Math.min(at, 2)),
    ),
    entries: () =>
      [{ buffer: bufferOf(device, Float32Array.of(1, 0, 0, 1)) }, ...shared].map(
        (resource, binding) => ({ binding, resource }),
      ),
  };
}

function drawPass(
  raster: Rasterizer,
  pipeline: RenderPipeline,
  color: ColorAttachment,
  draw: (pass: Parameters<Commands>[0], bind: () => void) => void,
) {
  const { vertices, indices, entries } = inputsOf(raster.device);
  const { sampleCount } = color.view;
  const view = raster.createAttachment({ size, format: 'depth24plus', sampleCount });
  const depthStencilAttachment = {
    view,
    depthClearValue: 1,
    depthLoadOp: 'clear',
    depthStoreOp: 'store',
  } as const;
  submitPass(raster, { colorAttachments: [color], depthStencilAttachment }, (pass) => {
    const layout = pipeline.getBindGroupLayout(0);
    const bind = () => pass.setBindGroup(0, raster.createBindGroup({ layout, entries: entries() }));
    pass.setPipeline(pipeline);
    pass.setVertexBuffer(0, vertices);
    pass.setIndexBuffer(indices, 'uint32');
    bind();
    draw(pass, bind);
  });
}

/** The labels of what `work` makes with any of these methods. */
async function labelsMade(
  device: GPUDevice,
  methods: Parameters<typeof descriptorsGiven>[1][],
  work: () => unknown,
): Promise<string[]> {
  const [first, ...rest] = methods;
  if (!first) return (await work(), []);
  let labels: string[] = [];
  const own = await descriptorsGiven(device, first, async () => {
    labels = await labelsMade(device, rest, work);
  });
  return [...own.map((it) => it?.label ?? ''), ...labels];
}

const BLOCKING = ['createComputePipeline', 'createRenderPipeline'] as const;
const compiledBy = (device: GPUDevice, work: () => unknown) =>
  labelsMade(device, [...BLOCKING, 'createShaderModule'], work);

gpuTest('after an asynchronous pipeline, ordinary passes compile nothing', async (context) => {
  const device = await context.requestDevice();
  const raster = createRasterizer(device);
  const module = raster.createShaderModule({ code });
  const pipeline = await raster.createRenderPipelineAsync(describe(module, 4));
  const view = raster.createAttachment({ size, format: 'rgba8unorm', sampleCount: 4 });
  const copied = device.createTexture({ size, format: 'rgba8unorm', usage: TARGET });
  const usage = GPUTextureUsage.RENDER_ATTACHMENT;
  const passes: [ColorAttachment['resolveTarget'], Commands][] = [
    [raster.createAttachment({ size, format: 'rgba8unorm' }), (pass) => pass.draw(3)],
    [device.createTexture({ size, format: 'bgra8unorm', usage }), (pass) => pass.drawIndexed(3)],
    [copied, (pass) => pass.drawIndexed(MESH_INDICES)],
  ];
  const compiled = await compiledBy(device, () => {
    for (const [resolveTarget, draw] of passes) {
      const color = onto(view, { resolveTarget, loadOp: 'clear', clearValue: [0, 0, 1, 1] });
      drawPass(raster, pipeline, color, draw);
    }
  });
  expect(compiled).to.eql([]);
  expect([...(await readTexels(device, copied)).subarray(0, 4)]).to.eql(RED);

  // Uniform tables need other kernels, which a frame takes up once they have compiled.
  const drawMany = () =>
    drawPass(raster, pipeline, onto(view), (pass, bind) => {
      for (let draw = 0; draw < 8; draw++) {
        bind();
        pass.draw(3);
      }
    });
  let isTabled = false;
  const blocking = await labelsMade(device, [...BLOCKING], async () => {
    while (!isTabled) {
      await watchDispatches(device, drawMany, ({ label }) => (isTabled ||= /gather/.test(label)));
      expect([...(await view.read()).subarray(0, 4)]).to.eql(RED);
    }
  });
  expect(blocking).to.eql([]);
});

gpuTest('a format that no texture can have fails no pipeline', async ({ device }) => {
  const raster = createRasterizer(device);
  const descriptor = describe(raster.createShaderModule({ code }), 1, 'rgba8snorm');
  const depthStencil = { ...descriptor.depthStencil, format: 'depth32float-stencil8' } as const;
  const hints = { textureCopies: true };
  const pipeline = await raster.createRenderPipelineAsync({ ...descriptor, depthStencil }, hints);
  expect(pipeline.label).to.equal('');
});

gpuTest('a blocking pipeline compiles only kernels that its frame runs', async (context) => {
  for (const count of [3, MESH_INDICES]) {
    const device = await context.requestDevice();
    const raster = createRasterizer(device);
    const dispatched = new Set<string>();
    const frame = () => {
      const pipeline = raster.createRenderPipeline(
        describe(raster.createShaderModule({ code }), 1),
      );
      const view = raster.createAttachment({ size, format: 'rgba8unorm' });
      drawPass(raster, pipeline, onto(view), (pass) => pass.drawIndexed(count));
    };
    const compiled = await labelsMade(device, ['createComputePipeline'], () =>
      watchDispatches(device, frame, ({ label }) => dispatched.add(label)),
    );
    expect(compiled).to.have.members([...dispatched]);
  }
});

gpuTest('a frame that does not wait for fast paths takes them up later', async (context) => {
  const device = await context.requestDevice();
  const raster = createRasterizer(device, { tuning: { waitsForFastPaths: false } });
  const pipeline = raster.createRenderPipeline(describe(raster.createShaderModule({ code }), 1));
  const view = raster.createAttachment({ size, format: 'rgba8unorm' });
  const color = onto(view, { loadOp: 'clear', clearValue: [0, 0, 1, 1] });
  const fastPathsOfFrame = async () => {
    const labels = new Set<string>();
    const frame = () => drawPass(raster, pipeline, color, (pass) => pass.drawIndexed(MESH_INDICES));
    await watchDispatches(device, frame, ({ label }) => labels.add(label));
    expect([...(await view.read()).subarray(0, 4)]).to.eql(RED);
    return [...labels].filter((it) => /mesh (project|setup)/.test(it));
  };
  expect(await fastPathsOfFrame()).to.eql([]);
  const blocking = await labelsMade(device, [...BLOCKING], async () => {
    while ((await fastPathsOfFrame()).length < 2);
  });
  expect(blocking).to.eql([]);
});

for (const [format, count] of [
  ['bgra8unorm', 1],
  ['rgba16float', 4],
] as const) {
  gpuTest(`the drop-in's first frame compiles nothing: ${format}, ${count}x`, async (context) => {
    const plain = await context.requestDevice();
    const device = wrapDevice(plain);
    const module = device.createShaderModule({ code });
    const pipeline = await device.createRenderPipelineAsync(describe(module, count, format));
    const { vertices, indices, entries } = inputsOf(device);
    const create = (format: GPUTextureFormat, sampleCount: number) =>
      device.createTexture({ size, format, sampleCount, usage: TARGET });
    const [color, depth] = [create(format, count), create('depth24plus', count)];
    const resolveTarget = count > 1 ? create(format, 1).createView() : undefined;
    const frame = (encoder: GPUCommandEncoder) => {
      const pass = encoder.beginRenderPass({
        colorAttachments: [
          { view: color.createView(), resolveTarget, loadOp: 'load', storeOp: 'store' },
        ],
        depthStencilAttachment: {
          view: depth.createView(),
          depthLoadOp: 'load',
          depthStoreOp: 'store',
        },
      });
      const layout = pipeline.getBindGroupLayout(0);
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, device.createBindGroup({ layout, entries: entries() }));
      pass.setVertexBuffer(0, vertices);
      pass.setIndexBuffer(indices, 'uint32');
      pass.draw(3);
      pass.drawIndexed(MESH_INDICES);
      pass.end();
      for (const texture of [color, depth]) {
        encoder.copyTextureToTexture({ texture }, { texture: create(texture.format, count) }, size);
      }
    };
    expect(await compiledBy(plain, () => submit(device, frame))).to.eql([]);
  });
}
