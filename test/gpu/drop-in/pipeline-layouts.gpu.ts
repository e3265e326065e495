import { assert } from 'chai';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { buffer, colorPass, drawBound, errorOf, pipeline, pipelineDescriptor } from './program.js';
import { sameAsNative, submit, texture, TRIANGLE } from './program.js';

/** The triangle, in the colour that `expression` makes of the declared resource. */
function shading(declaration: string, expression: string) {
  const code = TRIANGLE.replace(/vec4f\(f32\(in.*;/, `${expression};`);
  return { code: `@group(0) @binding(0) ${declaration}; ${code}` };
}

function layoutOf(device: GPUDevice, entry: Partial<GPUBindGroupLayoutEntry>) {
  const visibility = GPUShaderStage.FRAGMENT | GPUShaderStage.COMPUTE;
  const group = device.createBindGroupLayout({ entries: [{ binding: 0, visibility, ...entry }] });
  return device.createPipelineLayout({ bindGroupLayouts: [group] });
}

const TINTED = shading('var<storage, read_write> tint: vec4f', 'tint');

function tinting(device: GPUDevice, layout: GPUPipelineLayout) {
  const code = `${TINTED.code} @compute @workgroup_size(1) fn main() { tint.g = 1; }`;
  return { layout, compute: { module: device.createShaderModule({ code }) } };
}

const PIPELINES = {
  render: (device, layout) => pipeline(device, { layout }, TINTED),
  compute: (device, layout) => device.createComputePipeline(tinting(device, layout)),
  'async compute': (device, layout) => device.createComputePipelineAsync(tinting(device, layout)),
} satisfies Record<string, (device: GPUDevice, layout: GPUPipelineLayout) => unknown>;

for (const [kind, create] of Object.entries(PIPELINES)) {
  sameAsNative(`the explicit layout of one ${kind} pipeline serves any other`, async (device) => {
    const first = await create(device, layoutOf(device, { buffer: { type: 'storage' } }));
    const shared = first.getBindGroupLayout(0);
    const layout = device.createPipelineLayout({ bindGroupLayouts: [shared] });
    const tint = buffer(device, GPUBufferUsage.STORAGE, new Float32Array([1, 0, 0, 1]));
    const entries = [{ binding: 0, resource: { buffer: tint } }];
    const group = device.createBindGroup({ layout: shared, entries });
    submit(device, (encoder) => {
      const pass = encoder.beginComputePass();
      pass.setPipeline(device.createComputePipeline(tinting(device, layout)));
      pass.setBindGroup(0, group);
      pass.dispatchWorkgroups(1);
      pass.end();
    });
    return drawBound(device, pipeline(device, { layout }, TINTED), group);
  });
}

/** Draws with a depth texture that was cleared to `depthClearValue`. */
function showDepth(device: GPUDevice, drawn: GPURenderPipeline, depthClearValue: number) {
  const view = texture(device, { format: 'depth16unorm' }).createView();
  submit(device, (encoder) => {
    const depth = { view, depthClearValue, depthLoadOp: 'clear', depthStoreOp: 'store' } as const;
    const pass = encoder.beginRenderPass({ colorAttachments: [], depthStencilAttachment: depth });
    pass.end();
  });
  return drawBound(device, drawn, [view]);
}

const DEPTH = shading('var depth: texture_2d<f32>', 'textureLoad(depth, vec2u(), 0).xxxx');

gpuTest('an f32 texture takes a depth entry', async ({ device: native }) => {
  const shown = (device: GPUDevice, sampleType: GPUTextureSampleType) => {
    const layout = layoutOf(device, { texture: { sampleType } });
    return showDepth(device, pipeline(device, { layout }, DEPTH), 0.2);
  };
  const expected = await shown(native, 'unfilterable-float');
  assert.include(expected, 51);
  assert.deepEqual(await shown(wrapDevice(native), 'depth'), expected);
});

gpuTest('a depth that rounds to 1 in single precision is in range', async ({ device: native }) => {
  const device = wrapDevice(native);
  const nearlyOne = 1 + 2 ** -30;
  assert.include(await showDepth(device, pipeline(device, {}, DEPTH), nearlyOne), 255);
  submit(device, (encoder) => {
    const pass = encoder.beginRenderPass(colorPass(texture(device)));
    pass.setPipeline(pipeline(device));
    pass.setViewport(0, 0, 1, 1, 0, nearlyOne);
    pass.draw(3);
    pass.end();
  });
});

gpuTest('the device decides whether a depth texture may be filtered', async ({ device }) => {
  const { code } = shading(
    'var depth: texture_depth_2d; @group(0) @binding(1) var smoothly: sampler',
    'vec4f(textureSampleLevel(depth, smoothly, vec2f(), 0))',
  );
  const accepts = async (it: GPUDevice) => {
    const kinds = [{ texture: { sampleType: 'depth' } }, { sampler: {} }] as const;
    const visibility = GPUShaderStage.FRAGMENT;
    const entries = kinds.map((kind, binding) => ({ ...kind, binding, visibility }));
    const bindGroupLayouts = [it.createBindGroupLayout({ entries })];
    const layout = it.createPipelineLayout({ bindGroupLayouts });
    return !(await errorOf(it, () => pipeline(it, { layout }, { code })));
  };
  assert.equal(await accepts(wrapDevice(device)), await accepts(device));
});

gpuTest("a pipeline's error has the reason of the device's", async ({ requestDevice }) => {
  const native = await requestDevice();
  const failure = Object.assign(new Error('too complex'), { reason: 'internal' });
  native.createComputePipelineAsync = () => Promise.reject(failure);
  const device = wrapDevice(native);
  const reasonOf = (more: Partial<GPURenderPipelineDescriptor>) =>
    device
      .createRenderPipelineAsync(pipelineDescriptor(device, more))
      .catch((error: GPUPipelineError) => error.reason);
  assert.equal(await reasonOf({}), 'internal');
  assert.equal(await reasonOf({ multisample: { count: 3 } }), 'validation');
});
