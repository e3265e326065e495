// What other libraries do with WebGPU's objects.
import { assert } from 'chai';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import {
  colorPass,
  pipeline,
  pipelineDescriptor,
  read,
  sameAsNative,
  submit,
  texture,
  TRIANGLE,
} from './program.js';

function objectsOf(device: GPUDevice): object[] {
  const drawn = pipeline(device);
  const layout = drawn.getBindGroupLayout(0);
  const encoders = [0, 1, 2].map(() => device.createCommandEncoder());
  const bundler = device.createRenderBundleEncoder({ colorFormats: ['rgba8unorm'] });
  const module = device.createShaderModule({ code: '@compute @workgroup_size(1) fn main() {}' });
  return [
    ...[
      device,
      device.queue,
      device.limits,
      drawn,
      layout,
      module,
      ...encoders,
      bundler,
      bundler.finish(),
    ],
    ...[texture(device), texture(device, { sampleCount: 4 }), texture(device).createView()],
    device.createBuffer({ size: 6, usage: GPUBufferUsage.INDEX }),
    device.createBindGroup({ layout, entries: [] }),
    device.createQuerySet({ type: 'occlusion', count: 1 }),
    device.createComputePipeline({ layout: 'auto', compute: { module } }),
    encoders[0]!.beginRenderPass(colorPass(texture(device))),
    encoders[1]!.beginComputePass(),
    encoders[2]!.finish(),
  ];
}

function describe(object: object) {
  const members: string[] = [];
  for (const name in object) members.push(`${name}: ${typeof Reflect.get(object, name)}`);
  return `${object} ${object.constructor.name}: ${members.sort().join(', ')}`;
}

for (const options of [{}, { strict: true }, { passes: 'extended' }] as const) {
  gpuTest(
    `objects have the native class, tag and members: ${JSON.stringify(options)}`,
    async ({ device }) => {
      // Some devices have no default layout for a group that no shader uses.
      device.pushErrorScope('validation');
      const [expected, actual] = [objectsOf(device), objectsOf(wrapDevice(device, options))];
      await device.popErrorScope();
      for (const [index, native] of expected.entries()) {
        assert.instanceOf(actual[index], native.constructor as never);
        assert.equal(describe(actual[index]!), describe(native));
        assert.includeMembers(Object.keys(native), Object.keys(actual[index]!));
      }
    },
  );
}

gpuTest('a spy on a method sees one call, and can be removed', ({ device: native }) => {
  const device = wrapDevice(native);
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass(colorPass(texture(device)));
  const cases: [object, string, unknown[]][] = [
    [device, 'createShaderModule', [{ code: TRIANGLE }]],
    [device, 'createSampler', []],
    [device.queue, 'submit', [[]]],
    [texture(device), 'createView', []],
    [pass, 'setStencilReference', [1]],
  ];
  for (const [object, name, given] of cases) {
    const original = Reflect.get(object, name);
    let calls = 0;
    const value = function (this: object, ...rest: unknown[]) {
      calls++;
      return original.apply(this, rest);
    };
    Object.defineProperty(object, name, { value, configurable: true });
    Reflect.get(object, name).apply(object, given);
    Reflect.deleteProperty(object, name);
    Reflect.get(object, name).apply(object, given);
    assert.equal(calls, 1, name);
  }
});

gpuTest('a label that is assigned becomes text', ({ device: native }) => {
  const drawn = pipeline(wrapDevice(native));
  drawn.label = 5 as never;
  assert.strictEqual(drawn.label, '5');
});

/** By Vue's rule, which goes by the tag. Deno's own objects have none, so there the class decides. */
function isData(value: unknown): value is object {
  if ('Deno' in globalThis) return Array.isArray(value) || value?.constructor === Object;
  return /^\[object (Object|Array)]$/.test(Object.prototype.toString.call(value));
}

function reactive<Value>(value: Value): Value {
  return isData(value)
    ? (new Proxy(value, { get: (it, name) => reactive(Reflect.get(it, name)) }) as Value)
    : value;
}

function deepCopy<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(deepCopy) as Value;
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, it]) => [name, deepCopy(it)]),
  ) as Value;
}

for (const through of [reactive, deepCopy]) {
  sameAsNative(`objects survive ${through.name}`, (device) => {
    const code = `@group(0) @binding(0) var image: texture_2d<f32>; ${TRIANGLE.replace('f32(in.n & 1)', 'f32(textureNumLevels(image))')}`;
    const drawn = device.createRenderPipeline(pipelineDescriptor(device, {}, { code }));
    const entries = [{ binding: 0, resource: texture(device).createView() }];
    const { layout } = through({ layout: drawn.getBindGroupLayout(0) });
    const state = through({
      drawn,
      group: device.createBindGroup({ layout, entries }),
      target: texture(device),
    });
    submit(device, (encoder) => {
      const { pass } = through({ pass: encoder.beginRenderPass(colorPass(state.target)) });
      pass.setPipeline(state.drawn);
      pass.setBindGroup(0, state.group);
      pass.draw(3);
      pass.end();
    });
    return read(device, state.target);
  });
}
