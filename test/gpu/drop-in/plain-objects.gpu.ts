// Objects of the plain device, in the passes of a wrapped one.
import { assert } from 'chai';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { readBuffer } from '../../support/run/read-buffer.js';
import { buffer, colorPass, errorOf, groupOf, pipeline, read } from './program.js';
import { submit, texture, TRIANGLE } from './program.js';
import { extended } from './two-sides.js';

const KINDS = ['samples', 'resolveTarget', 'querySet', 'pipeline', 'group', 'bundle'] as const;
type Kind = (typeof KINDS)[number];

const code = `@group(0) @binding(0) var<uniform> red: f32; ${TRIANGLE.replace('f32(in.n & 1)', 'red')}`;

/** `native` makes the object of one kind, and `device` the others. */
function draw(device: GPUDevice, native: GPUDevice, kind?: Kind) {
  const makerOf = (...kinds: Kind[]) => (kind && kinds.includes(kind) ? native : device);
  const entries = [{ binding: 0, visibility: GPUShaderStage.FRAGMENT, buffer: {} }];
  const bindGroupLayouts = [device.createBindGroupLayout({ entries })];
  const state = {
    layout: device.createPipelineLayout({ bindGroupLayouts }),
    multisample: { count: 4 },
  };
  const drawn = pipeline(makerOf('pipeline', 'bundle'), state, { code });
  const red = buffer(native, GPUBufferUsage.UNIFORM, Float32Array.of(1));
  const group = makerOf('group', 'bundle').createBindGroup({
    layout: bindGroupLayouts[0]!,
    entries: [{ binding: 0, resource: { buffer: red } }],
  });
  const drawInto = (encoder: GPURenderCommandsMixin & GPUBindingCommandsMixin) => {
    encoder.setPipeline(drawn);
    encoder.setBindGroup(0, group);
    encoder.draw(3);
  };
  const target = texture(makerOf('resolveTarget'));
  submit(device, (encoder) => {
    const samples = texture(makerOf('samples'), { sampleCount: 4 });
    const pass = encoder.beginRenderPass({
      ...colorPass(samples, { resolveTarget: target.createView() }),
      occlusionQuerySet: makerOf('querySet').createQuerySet({ type: 'occlusion', count: 1 }),
    });
    if (kind === 'bundle') {
      const bundler = native.createRenderBundleEncoder({
        colorFormats: ['rgba8unorm'],
        sampleCount: 4,
      });
      drawInto(bundler);
      pass.executeBundles([bundler.finish()]);
    } else drawInto(pass);
    pass.end();
  });
  return target;
}

gpuTest(
  'a native pass takes each kind of object of the plain device',
  async ({ device: native }) => {
    const expected = await read(native, draw(native, native));
    assert.isAbove(new Set(expected).size, 2);
    for (const strict of [false, true]) {
      const device = extended(native, { strict });
      for (const kind of KINDS)
        assert.deepEqual(await read(device, draw(device, native, kind)), expected, kind);
    }
  },
);

gpuTest('a pass on the kernels says why it cannot', async ({ device: native }) => {
  const device = wrapDevice(native);
  for (const kind of KINDS) {
    const error = await errorOf(device, () => draw(device, native, kind));
    assert.include(error?.message, "Only a native pass, under passes: 'extended'", kind);
  }
});

gpuTest('a compute pass takes a pipeline and a group of the plain device', async (context) => {
  const { device: native } = context;
  const module = native.createShaderModule({
    code: `@group(0) @binding(0) var<storage, read_write> out: u32;
      @compute @workgroup_size(1) fn main() { out = 7; }`,
  });
  const kernel = native.createComputePipeline({ layout: 'auto', compute: { module } });
  const out = buffer(native, GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC, new Uint32Array(1));
  submit(wrapDevice(native), (encoder) => {
    const pass = encoder.beginComputePass();
    pass.setPipeline(kernel);
    pass.setBindGroup(0, groupOf(native, kernel, { buffer: out }));
    pass.dispatchWorkgroups(1);
    pass.end();
  });
  assert.deepEqual([...new Uint32Array(await readBuffer(native, out))], [7]);
});
