// Base-level sampling: it gives the bytes of the plain path, and only where the level cannot matter.
import { assert } from 'chai';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { colorPass, fill, pipeline, read, submit, texture, TRIANGLE } from './program.js';

const SHADER = /* wgsl */ `${TRIANGLE.slice(0, TRIANGLE.indexOf('@fragment'))}
  @group(0) @binding(0) var image: texture_2d<f32>;
  @group(0) @binding(1) var filters: sampler;
  var<private> calls = 0.0;
  fn counted_bias() -> f32 { calls += 0.125; return 0.5; }
  fn through(t: texture_2d<f32>, s: sampler, uv: vec2f) -> vec4f {
    return textureSample(t, s, uv, vec2i(1, -2));
  }
  @fragment fn fragment(in: Varyings) -> @location(0) vec4f {
    let uv = in.position.xy * vec2f(0.37, 0.09);
    var across = dpdx(uv);
    let sum = through(image, filters, uv) + textureSampleBias(image, filters, uv, counted_bias()) +
      textureSampleGrad(image, filters, uv, across, dpdy(uv)) + textureSampleLevel(image, filters, uv, uv.y + 1) +
      textureSampleBias(image, filters, uv, textureSample(image, filters, uv).x);
    return vec4f(sum.rgb / 5, calls);
  }`;

const LINEAR = { magFilter: 'linear', minFilter: 'linear', mipmapFilter: 'linear' } as const;

interface Binding {
  levels: number;
  view?: GPUTextureViewDescriptor;
  sampler: GPUSamplerDescriptor;
}

const IGNORING_LEVEL: Record<string, Binding> = {
  'one level': { levels: 1, sampler: LINEAR },
  'a view of one level': { levels: 3, view: { baseMipLevel: 1, mipLevelCount: 1 }, sampler: {} },
  'a sampler that stays at level 0': {
    levels: 3,
    sampler: { magFilter: 'linear', lodMaxClamp: 0 },
  },
};
const NEEDING_LEVEL: Record<string, Binding> = {
  'several levels': { levels: 3, sampler: LINEAR },
  'two filters': { levels: 1, sampler: { magFilter: 'linear' } },
  anisotropy: { levels: 1, sampler: { ...LINEAR, maxAnisotropy: 4 } },
};

/** One pipeline draws with each binding in turn, and each picture is read after all have been submitted. */
function drawEach(device: GPUDevice, bindings: Binding[]) {
  const drawn = pipeline(device, {}, { code: SHADER });
  const targets = bindings.map(({ levels, view, sampler }) => {
    const image = texture(device, { size: [16, 16], mipLevelCount: levels });
    for (let level = 0; level < levels; level++) fill(device, image, level);
    const resources = [image.createView(view), device.createSampler(sampler)];
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    const target = texture(device);
    submit(device, (encoder) => {
      const pass = encoder.beginRenderPass(colorPass(target));
      pass.setPipeline(drawn);
      pass.setBindGroup(
        0,
        device.createBindGroup({ layout: drawn.getBindGroupLayout(0), entries }),
      );
      pass.draw(3);
      pass.end();
    });
    return target;
  });
  return Promise.all(targets.map((target) => read(device, target)));
}

/** The code of each kernel with the fragment shader that the device compiles from now on. */
function compiledShaders(device: GPUDevice) {
  const [codes, compiled] = [new Map<GPUShaderModule, string>(), [] as string[]];
  const createModule = device.createShaderModule.bind(device);
  device.createShaderModule = (descriptor) => {
    const module = createModule(descriptor);
    codes.set(module, descriptor.code);
    return module;
  };
  for (const name of ['createComputePipeline', 'createComputePipelineAsync'] as const) {
    const create = device[name].bind(device);
    const watched = (descriptor: GPUComputePipelineDescriptor) => {
      const code = codes.get(descriptor.compute.module) ?? '';
      if (code.includes('counted_bias')) compiled.push(code);
      return create(descriptor);
    };
    Object.assign(device, { [name]: watched });
  }
  return compiled;
}

const plainly = (device: GPUDevice) => wrapDevice(device, { tuning: { fastPaths: false } });

gpuTest(
  'a pipeline gives the plain bytes, whichever textures and samplers it meets',
  async ({ device }) => {
    const bindings = [...Object.values(IGNORING_LEVEL), ...Object.values(NEEDING_LEVEL)];
    const expected = await drawEach(plainly(device), bindings);
    // A driver may ignore anisotropy.
    assert.isAtLeast(new Set(expected.map(String)).size, bindings.length - 1);
    const waiting = wrapDevice(device, { tuning: { waitsForFastPaths: true } });
    assert.deepEqual(await drawEach(waiting, bindings), expected);
  },
);

for (const [name, binding] of Object.entries(IGNORING_LEVEL)) {
  gpuTest(`with ${name}, the only fragment kernel that compiles has no quads`, async (context) => {
    const device = await context.requestDevice();
    const compiled = compiledShaders(device);
    await drawEach(wrapDevice(device), [binding]);
    assert.lengthOf(compiled, 1);
    assert.notMatch(compiled[0]!, /textureSampleGrad|begin_quad/);
  });
}

gpuTest('a pipeline that is not drawn with at once compiles by itself', async (context) => {
  const device = await context.requestDevice();
  const compiled = compiledShaders(device);
  pipeline(wrapDevice(device), {}, { code: SHADER });
  await device.queue.onSubmittedWorkDone();
  assert.lengthOf(compiled, 1);
  assert.match(compiled[0]!, /textureSampleGrad/);
});
