// Programs that are valid, though unusual, and the kinds of error that the others get.
import { assert } from 'chai';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { FULL_COVER_WGSL } from '../../support/recording.js';
import { faultsOf } from '../native/driver-faults.js';
import {
  colorPass,
  compute,
  drawBound,
  drawTriangle,
  errorOf,
  pipeline,
  pipelineDescriptor,
} from './program.js';
import { read, record, sameAsNative, SIDE, submit, texture, TRIANGLE } from './program.js';

gpuTest(
  'a target that is destroyed before finish fails only its submission',
  async ({ device: native }) => {
    const device = wrapDevice(native);
    const drawn = pipeline(device);
    for (const moment of ['before the pass', 'in the pass', 'after the pass']) {
      const [target, occlusionQuerySet] = [
        texture(device),
        device.createQuerySet({ type: 'occlusion', count: 1 }),
      ];
      const descriptor = { ...colorPass(target), occlusionQuerySet };
      const reach = (now: string) =>
        now === moment && [target.destroy(), occlusionQuerySet.destroy()];
      let commands!: GPUCommandBuffer;
      const error = await errorOf(device, () => {
        commands = record(device, (encoder) => {
          reach('before the pass');
          const pass = encoder.beginRenderPass(descriptor);
          pass.setPipeline(drawn);
          reach('in the pass');
          pass.draw(3);
          pass.end();
          reach('after the pass');
        });
      });
      assert.isUndefined(error?.message, moment);
      assert.include(
        (await errorOf(device, () => device.queue.submit([commands])))?.message,
        'destroyed',
      );
    }
  },
);

gpuTest(
  'an asynchronous pipeline that fails only rejects, and resolves on a lost device',
  async (context) => {
    const device = wrapDevice(await context.requestDevice());
    const badLayout = { binding: 0, visibility: GPUShaderStage.FRAGMENT, buffer: {} };
    let descriptors: GPURenderPipelineDescriptor[] = [];
    await errorOf(device, () => {
      const layout = device.createPipelineLayout({
        bindGroupLayouts: [device.createBindGroupLayout({ entries: [badLayout, badLayout] })],
      });
      descriptors = [
        pipelineDescriptor(device, {}, { code: TRIANGLE.replace('f32(in.n & 1)', 'in.n') }),
        pipelineDescriptor(device, { multisample: { count: 3 } }),
        pipelineDescriptor(device, { layout }),
      ];
    });
    const outcomes = () =>
      Promise.all(
        descriptors.map((it) =>
          device.createRenderPipelineAsync(it).then(
            () => 'resolved',
            (error) => error.name,
          ),
        ),
      );
    device.pushErrorScope('validation');
    assert.deepEqual(await outcomes(), Array(3).fill('GPUPipelineError'));
    assert.isNull(await device.popErrorScope());
    device.destroy();
    await device.lost;
    assert.deepEqual(await outcomes(), Array(3).fill('resolved'));
  },
);

gpuTest(
  'an empty vertex buffer is copied whole, and an origin may be null',
  async ({ device: native }) => {
    const device = wrapDevice(native);
    const usage = GPUBufferUsage.VERTEX | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
    const from = device.createBuffer({ size: 0, usage });
    const to = device.createBuffer({ size: 0, usage: GPUBufferUsage.COPY_DST });
    submit(device, (encoder) => encoder.copyBufferToBuffer(from, to));
    const target = texture(device);
    device.queue.writeTexture(
      { texture: target, origin: null as never },
      Uint8Array.of(1, 2, 3, 4),
      {},
      [1, 1],
    );
    assert.deepEqual((await read(device, target)).slice(0, 5), [1, 2, 3, 4, 0]);
  },
);

gpuTest(
  'what WebGPU cannot convert is a TypeError at its call, and spoils nothing',
  async ({ device: native }) => {
    const calls = (device: GPUDevice, encoder: GPUCommandEncoder, pass: GPURenderPassEncoder) => [
      () => pass.draw(-1),
      () => pass.setPipeline({} as never),
      () =>
        pass.setIndexBuffer(
          device.createBuffer({ size: 4, usage: GPUBufferUsage.INDEX }),
          'uint8' as never,
        ),
      () => pass.setBindGroup(0, texture(device) as never),
      () => pass.executeBundles([null as never]),
      () => encoder.beginRenderPass(colorPass(texture(device), { loadOp: 'keep' as never })),
      () => pipeline(device, { primitive: { topology: 'quads' as never } }),
      () => device.createRenderBundleEncoder({ colorFormats: ['rgb' as never] }),
      () => device.createBindGroup({ entries: [] } as never),
    ];
    for (const device of [native, wrapDevice(native), wrapDevice(native, { passes: 'extended' })]) {
      const error = await errorOf(device, () =>
        submit(device, (encoder) => {
          const pass = encoder.beginRenderPass(colorPass(texture(device)));
          for (const call of calls(device, device.createCommandEncoder(), pass))
            assert.throws(call, TypeError);
          pass.end();
        }),
      );
      assert.isUndefined(error?.message);
    }
  },
);

gpuTest('a missing argument is a TypeError, whatever the state of the encoder', (context) => {
  const device = wrapDevice(context.device);
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass(colorPass(texture(device)));
  const calls: [object, string, ...unknown[]][] = [
    [pass, 'pushDebugGroup'],
    [pass, 'setBindGroup', 0],
    [pass, 'setVertexBuffer', 0],
    [encoder, 'insertDebugMarker'],
    [encoder, 'clearBuffer'],
    [device.createCommandEncoder().beginComputePass(), 'setBindGroup', 0],
    [pipeline(device), 'getBindGroupLayout'],
  ];
  for (const [object, name, ...given] of calls)
    assert.throws(() => Reflect.get(object, name).apply(object, given), TypeError, undefined, name);
  pass.setVertexBuffer(0, undefined);
});

gpuTest('a blend constant may lie beyond single precision', async ({ device: native }) => {
  const device = wrapDevice(native);
  const error = await errorOf(device, () =>
    submit(device, (encoder) => {
      const pass = encoder.beginRenderPass(colorPass(texture(device)));
      pass.setBlendConstant([1e39, -1e39, 0, 0]);
      pass.end();
    }),
  );
  assert.isUndefined(error?.message);
});

sameAsNative('a shader that uses every sampler may compare on a cube with levels', (device) => {
  const others = Array.from(
    { length: device.limits.maxSamplersPerShaderStage - 1 },
    (_, at) => at + 3,
  );
  const samples = others.map((at) => `textureSampleLevel(image, s${at}, vec2f(), 0).r`).join(' + ');
  const code = `@group(0) @binding(0) var cube: texture_depth_cube;
    @group(0) @binding(1) var comparing: sampler_comparison;
    @group(0) @binding(2) var image: texture_2d<f32>;
    ${others.map((at) => `@group(0) @binding(${at}) var s${at}: sampler;`).join('')}
    ${TRIANGLE.replace('f32(in.n & 1)', `${samples} + textureSampleCompare(cube, comparing, vec3f(1, 0, 0), 0.5)`)}`;
  const cube = texture(device, { size: [4, 4, 6], mipLevelCount: 2, format: 'depth16unorm' });
  return drawBound(device, pipeline(device, {}, { code }), [
    cube.createView({ dimension: 'cube' }),
    device.createSampler({ compare: 'greater' }),
    texture(device).createView(),
    ...others.map(() => device.createSampler()),
  ]);
});

sameAsNative(
  'a pass may set a group that only another kind of pipeline can use',
  async (device) => {
    const code = `@group(0) @binding(0) var image: texture_2d<f32>; ${TRIANGLE.replace('f32(in.n & 1)', 'f32(textureNumLevels(image))')}
    @compute @workgroup_size(1) fn main() { _ = textureNumLevels(image); }`;
    const kernel = device.createComputePipeline({
      layout: 'auto',
      compute: { module: device.createShaderModule({ code }) },
    });
    const entries = [{ binding: 0, resource: texture(device).createView() }];
    const [ofCompute, ofRender] = [kernel, pipeline(device, {}, { code })].map((it) =>
      device.createBindGroup({ layout: it.getBindGroupLayout(0), entries }),
    );
    const target = texture(device);
    submit(device, (encoder) => {
      const computing = encoder.beginComputePass();
      computing.setBindGroup(0, ofRender);
      computing.end();
      const pass = encoder.beginRenderPass(colorPass(target));
      pass.setBindGroup(1, ofCompute);
      pass.setPipeline(pipeline(device));
      pass.draw(3);
      pass.end();
    });
    return read(device, target);
  },
);

gpuTest(
  'many passes, each followed by a use of its target, take a few native encoders',
  async (context) => {
    const native = await context.requestDevice();
    const passes = faultsOf(native.adapterInfo).crashesOnLongSubmissions ? 40 : 120;
    const drawAll = (device: GPUDevice) => {
      const [drawn, target, strip] = [
        pipeline(device),
        texture(device),
        texture(device, { size: [passes / 4, 4] }),
      ];
      submit(device, (encoder) => {
        for (let index = 0; index < passes; index++) {
          const cleared = colorPass(target, {
            loadOp: 'clear',
            clearValue: [0, 0, 0, index / 255],
          });
          if (index % 20 === 0) drawTriangle(encoder, cleared, drawn, 1);
          else encoder.beginRenderPass(cleared).end();
          if (index % 2 === 0) encoder.beginComputePass().end();
          const to = { texture: strip, origin: [index >> 2, index & 3] };
          encoder.copyTextureToTexture({ texture: target, origin: [6, 6] }, to, [1, 1]);
        }
      });
      return strip;
    };
    const expected = await read(native, drawAll(native));
    let encoders = 0;
    const create = native.createCommandEncoder.bind(native);
    native.createCommandEncoder = (descriptor) => (encoders++, create(descriptor));
    const device = wrapDevice(native);
    const strip = drawAll(device);
    assert.isAtMost(encoders, 4);
    assert.deepEqual(await read(device, strip), expected);
  },
);

gpuTest(
  "a shader that runs for each sample has its pixel's centre as position",
  async ({ device: native }) => {
    const code = `${FULL_COVER_WGSL}
    @fragment fn show(@builtin(position) at: vec4f, @builtin(sample_index) s: u32) -> @location(0) vec4f {
      return vec4f(fract(at.x) + 2 * fract(at.y) + f32(s));
    }`;
    const load = `@group(0) @binding(0) var image: texture_multisampled_2d<f32>;
    @compute @workgroup_size(1) fn main() { for (var s = 0; s < 4; s++) { out[s] = textureLoad(image, vec2(${SIDE - 1}), s).r; } }`;
    const samplesOf = async (device: GPUDevice) => {
      const target = texture(device, { format: 'r32float', sampleCount: 4 });
      const drawn = pipeline(device, { multisample: { count: 4 } }, { code, format: 'r32float' });
      submit(device, (it) => drawTriangle(it, colorPass(target), drawn));
      return (await compute(device, load, target.createView())).slice(0, 4);
    };
    assert.deepEqual(await samplesOf(wrapDevice(native)), [1.5, 2.5, 3.5, 4.5]);
    // The standard locations are (6, 2), (14, 6), (2, 10) and (10, 14) sixteenths.
    const pipelineDefaults = { fragment: { positionAtCenter: false } };
    assert.deepEqual(
      await samplesOf(wrapDevice(native, { pipelineDefaults })),
      [0.625, 2.625, 3.375, 5.375],
    );
  },
);
