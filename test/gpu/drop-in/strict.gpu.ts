// Wrong programs that the kernels could run. A strict device refuses each where a plain one does.
import { assert } from 'chai';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { buffer, colorPass, compute, drawTriangle, errorOf, pipeline, read } from './program.js';
import { groupOf, SIDE, submit, texture, TRIANGLE } from './program.js';

const { RENDER_ATTACHMENT, STORAGE_BINDING, TEXTURE_BINDING } = GPUTextureUsage;

function inPass(
  device: GPUDevice,
  commands: (pass: GPURenderPassEncoder) => void,
  descriptor = colorPass(texture(device)),
) {
  submit(device, (encoder) => {
    const pass = encoder.beginRenderPass(descriptor);
    commands(pass);
    pass.end();
  });
}

function using(declaration: string, red: string) {
  return {
    code: `@group(0) @binding(0) ${declaration}; ${TRIANGLE.replace('f32(in.n & 1)', red)}`,
  };
}

const IMAGE = using('var image: texture_2d<f32>', 'f32(textureNumLevels(image))');
const SAMPLES = using(
  'var image: texture_multisampled_2d<f32>',
  'textureLoad(image, vec2(0), 0).r',
);

/** Each is valid when `wrong` is false. */
const RULES: Record<string, (device: GPUDevice, wrong: boolean) => unknown> = {
  'a buffer that one pass both writes and reads'(device, wrong) {
    const drawn = pipeline(device, {}, using('var<storage, read_write> it: f32', 'it'));
    const create = () =>
      buffer(device, GPUBufferUsage.STORAGE | GPUBufferUsage.VERTEX, new Float32Array(1));
    const written = create();
    inPass(device, (pass) => {
      pass.setBindGroup(0, groupOf(device, drawn, { buffer: written }));
      pass.setVertexBuffer(0, wrong ? written : create());
    });
  },
  'a depth state with no depthCompare': (device, wrong) =>
    pipeline(device, {
      depthStencil: {
        format: 'depth16unorm',
        depthWriteEnabled: true,
        depthCompare: wrong ? undefined : 'always',
      },
    }),
  'an invalid view as an attachment'(device, wrong) {
    device.pushErrorScope('validation');
    const view = texture(device).createView({ format: wrong ? 'rgba8unorm-srgb' : 'rgba8unorm' });
    void device.popErrorScope();
    inPass(device, () => {}, colorPass(texture(device), { view }));
  },
  "more varyings than the device's limit"(device, wrong) {
    const location = device.limits.maxInterStageShaderVariables - Number(!wrong);
    pipeline(
      device,
      {},
      {
        code: TRIANGLE.replace('@location(0) @interpolate', `@location(${location}) @interpolate`),
      },
    );
  },
  'a viewport of negative height': (device, wrong) =>
    inPass(device, (pass) => pass.setViewport(0, 6, SIDE, wrong ? -6 : 6, 0, 1)),
  'a sample count of 8': (device, wrong) => texture(device, { sampleCount: wrong ? 8 : 4 }),
  'one of our built-in values': (device, wrong) =>
    pipeline(
      device,
      {},
      {
        code: TRIANGLE.replace(
          'in: Varyings',
          `$&, @builtin(${wrong ? 'fully_covered' : 'front_facing'}) it: bool`,
        ),
      },
    ),
  "a group of another pipeline's default layout"(device, wrong) {
    const [drawn, other] = [pipeline(device, {}, IMAGE), pipeline(device, {}, IMAGE)];
    inPass(device, (pass) => {
      pass.setPipeline(drawn);
      pass.setBindGroup(0, groupOf(device, wrong ? other : drawn, texture(device).createView()));
      pass.draw(3);
    });
  },
  'an array for a multisampled texture'(device, wrong) {
    const image = texture(device, wrong ? { size: [1, 1, 4] } : { sampleCount: 4 });
    groupOf(device, pipeline(device, {}, SAMPLES), image.createView());
  },
  'an array entry for a multisampled texture'(device, wrong) {
    const kind = wrong ? ({ viewDimension: '2d-array' } as const) : { multisampled: true };
    const entry = {
      binding: 0,
      visibility: GPUShaderStage.FRAGMENT,
      texture: { sampleType: 'unfilterable-float', ...kind },
    } as const;
    const bindGroupLayouts = [device.createBindGroupLayout({ entries: [entry] })];
    pipeline(device, { layout: device.createPipelineLayout({ bindGroupLayouts }) }, SAMPLES);
  },
  'a binding of a storage target without TEXTURE_BINDING'(device, wrong) {
    const image = texture(device, {
      usage: RENDER_ATTACHMENT | (wrong ? STORAGE_BINDING : TEXTURE_BINDING),
    });
    groupOf(device, pipeline(device, {}, IMAGE), image.createView());
  },
  'a storage binding of a vertex buffer without STORAGE'(device, wrong) {
    const { VERTEX, UNIFORM, STORAGE } = GPUBufferUsage;
    const bound = buffer(device, VERTEX | UNIFORM | (wrong ? 0 : STORAGE), new Float32Array(1));
    groupOf(device, pipeline(device, {}, using('var<storage> it: f32', 'it')), { buffer: bound });
  },
  'a default layout in a pipeline layout'(device, wrong) {
    const ofDefault = pipeline(device, {}, IMAGE).getBindGroupLayout(0);
    device.createPipelineLayout({ bindGroupLayouts: wrong ? [ofDefault] : [] });
  },
  "a view with more usage than its texture's": (device, wrong) =>
    texture(device, { usage: RENDER_ATTACHMENT }).createView({
      usage: wrong ? TEXTURE_BINDING : RENDER_ATTACHMENT,
    }),
  'a write into the padding of an index buffer'(device, wrong) {
    const indices = device.createBuffer({
      size: 6,
      usage: GPUBufferUsage.INDEX | GPUBufferUsage.COPY_DST,
    });
    device.queue.writeBuffer(indices, 0, new Uint16Array(wrong ? 4 : 2));
  },
  'a clear of that padding'(device, wrong) {
    const indices = device.createBuffer({
      size: 6,
      usage: GPUBufferUsage.INDEX | GPUBufferUsage.COPY_DST,
    });
    submit(device, (encoder) => encoder.clearBuffer(indices, 0, wrong ? 8 : 4));
  },
};

if ('TRANSIENT_ATTACHMENT' in GPUTextureUsage) {
  RULES['a transient attachment that is loaded'] = (device, wrong) => {
    const target = texture(device, {
      usage: RENDER_ATTACHMENT | GPUTextureUsage.TRANSIENT_ATTACHMENT,
    });
    inPass(
      device,
      () => {},
      colorPass(target, { loadOp: wrong ? 'load' : 'clear', storeOp: 'discard' }),
    );
  };
}

for (const [name, program] of Object.entries(RULES)) {
  gpuTest(`${name} is refused`, async ({ device: native }) => {
    const isRefused = async (device: GPUDevice, wrong: boolean) =>
      !!(await errorOf(device, () => program(device, wrong)));
    const expected = [await isRefused(native, false), await isRefused(native, true)];
    assert.deepEqual(expected, [false, true], 'the plain device');
    for (const passes of ['all', 'extended'] as const) {
      const device = wrapDevice(native, { strict: true, passes });
      assert.deepEqual(
        [await isRefused(device, false), await isRefused(device, true)],
        expected,
        passes,
      );
    }
  });
}

gpuTest(
  "a strict device ignores the program's extra members, and keeps the options'",
  async ({ device: native }) => {
    const device = wrapDevice(native, { strict: true, sampleCount: 16 });
    const draw = (on: GPUDevice, more: object) => {
      const target = texture(on);
      const descriptor = { ...colorPass(target), renderArea: { x: 0, y: 0, width: 1, height: 1 } };
      submit(on, (it) => drawTriangle(it, descriptor, pipeline(on, more)));
      return read(on, target);
    };
    const outlines = { primitive: { polygonMode: 'line' } };
    assert.deepEqual(await draw(device, outlines), await draw(native, outlines));
    inPass(device, (pass) =>
      assert.throws(() => Reflect.get(pass, 'setLineWidth').call(pass, 2), TypeError),
    );

    const count = `@group(0) @binding(0) var image: texture_multisampled_2d<f32>;
    @compute @workgroup_size(1) fn main() { out[0] = f32(textureNumSamples(image)); }`;
    const [samples] = await compute(
      device,
      count,
      texture(device, { sampleCount: 4 }).createView(),
    );
    assert.equal(samples, 16);
  },
);
