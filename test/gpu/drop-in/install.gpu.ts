import { assert } from 'chai';
import { RasterValidationError } from 'fragops';
import { install, requestDeviceWithHigherLimits, wrapDevice } from 'fragops/webgpu';
import type { WrapOptions, WrappedDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { buffer, drawBound, errorOf, pipeline, texture, TRIANGLE } from './program.js';

const newAdapter = async () => (await navigator.gpu.requestAdapter())!;

async function requestDevice(descriptor?: GPUDeviceDescriptor) {
  return (await (await newAdapter()).requestDevice(descriptor)) as WrappedDevice;
}

async function whileInstalled<Result>(options: WrapOptions, work: () => Promise<Result>) {
  const undo = install(options);
  return work().finally(undo);
}

/** Only a device that is wrapped and not strict takes 8 samples. */
async function kindOfNextDevice() {
  const device = await requestDevice();
  const isRefused = await errorOf(device, () => texture(device, { sampleCount: 8 }));
  device.destroy();
  if (!('rasterizer' in device)) return 'plain';
  return isRefused ? 'strict' : 'wrapped';
}

gpuTest('the latest install holds, and each can be undone in any order', async () => {
  const { requestDevice: original } = GPUAdapter.prototype;
  const undos = [install(), install({ strict: true }), install()];
  const kinds = [await kindOfNextDevice()];
  for (const index of [2, 0, 0, 1]) {
    undos[index]!();
    kinds.push(await kindOfNextDevice());
  }
  assert.deepEqual(kinds, ['wrapped', 'strict', 'strict', 'strict', 'plain']);
  assert.strictEqual(GPUAdapter.prototype.requestDevice, original);
});

gpuTest("install works under and over another library's patch", async () => {
  const { requestDevice: original } = GPUAdapter.prototype;
  const calls: string[] = [];
  const patch = (name: string) => {
    const { requestDevice: next } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = function (descriptor) {
      calls.push(name);
      return next.call(this, descriptor);
    };
  };
  try {
    patch('under');
    const undo = install();
    patch('over');
    const kinds = [await kindOfNextDevice().finally(undo), await kindOfNextDevice()];
    kinds.push(await whileInstalled({}, kindOfNextDevice));
    assert.deepEqual(kinds, ['wrapped', 'plain', 'wrapped']);
    assert.deepEqual(calls, Array(3).fill(['over', 'under']).flat());
  } finally {
    GPUAdapter.prototype.requestDevice = original;
  }
});

gpuTest('install works beside requestDeviceWithHigherLimits and wrapDevice', async () => {
  const adapter = await newAdapter();
  const installed = await whileInstalled({ strict: true }, () =>
    requestDeviceWithHigherLimits(adapter),
  );
  const device = wrapDevice(installed);
  assert.equal(
    device.limits.maxStorageBuffersPerShaderStage,
    adapter.limits.maxStorageBuffersPerShaderStage,
  );
  assert.isNull(await errorOf(device, () => texture(device, { sampleCount: 8 })));
  assert.throws(() => wrapDevice(device), RasterValidationError, 'wrapped already');
  device.destroy();
});

/** A fragment shader that adds one code of red for each buffer. */
function summing(storage: number, uniforms: number) {
  const spaces = [...Array(storage).fill('storage'), ...Array(uniforms).fill('uniform')];
  const code = TRIANGLE.replace(
    'f32(in.n & 1)',
    `(${spaces.map((_, at) => `b${at}`).join(' + ')}) / 255`,
  );
  return {
    code:
      code +
      spaces.map((space, at) => `@group(0) @binding(${at}) var<${space}> b${at}: f32;`).join(''),
  };
}

gpuTest(
  'the program keeps what it asked for, and can use the buffers that limits reports',
  async ({ adapter }) => {
    const requiredLimits = { maxInterStageShaderVariables: 20 };
    const device = await whileInstalled({}, () => requestDevice({ label: 'mine', requiredLimits }));
    const { limits, rasterizer } = device;
    assert.equal(device.label, 'mine');
    assert.include(limits, {
      ...requiredLimits,
      maxStorageBuffersPerShaderStage: 8,
      maxUniformBuffersPerShaderStage: 12,
    });
    const taken =
      rasterizer.device.limits.maxStorageBuffersPerShaderStage -
      rasterizer.limits.maxStorageBuffersPerShaderStage;
    const storage = Math.min(8, adapter.limits.maxStorageBuffersPerShaderStage - taken);
    assert.equal(limits.maxStorageBuffersInFragmentStage, storage);

    const uniforms = rasterizer.limits.maxUniformBuffersPerShaderStage;
    const drawn = pipeline(device, {}, summing(storage, uniforms));
    const one = buffer(device, GPUBufferUsage.STORAGE | GPUBufferUsage.UNIFORM, Float32Array.of(1));
    const picture = await drawBound(device, drawn, Array(storage + uniforms).fill({ buffer: one }));
    assert.equal(picture[6 * 256 + 24], storage + uniforms);
    device.destroy();
  },
);

gpuTest("under strict, the kernels' storage buffers are not the program's", async () => {
  const device = await whileInstalled({ strict: true, passes: 'extended' }, requestDevice);
  const groupLayout = (count: number) => {
    const entry = { visibility: GPUShaderStage.COMPUTE, buffer: { type: 'storage' } } as const;
    return device.createBindGroupLayout({
      entries: Array.from({ length: count }, (_, binding) => ({ ...entry, binding })),
    });
  };
  const calls = [
    groupLayout,
    (count: number) =>
      device.createPipelineLayout({ bindGroupLayouts: [groupLayout(4), groupLayout(count - 4)] }),
    (count: number) => pipeline(device, {}, summing(count, 0)),
  ];
  for (const call of calls) {
    assert.isNull(await errorOf(device, () => call(8)));
    assert.include((await errorOf(device, () => call(9)))?.message, '9 storage buffers');
  }
  device.destroy();
});

gpuTest(
  'install refuses wrong options at once, and leaves a wrong request to the adapter',
  async () => {
    assert.throws(
      () => install({ passes: 'some' as never }),
      RasterValidationError,
      "'all', 'extended'",
    );
    assert.throws(() => install({ strict: 1 as never }), RasterValidationError, 'strict is 1');
    assert.equal(await kindOfNextDevice(), 'plain');
    const request = () =>
      requestDevice({ requiredLimits: { maxStorageBuffersPerShaderStage: 2 ** 30 } }).then(
        () => 'granted',
        (error: Error) => error.name,
      );
    assert.equal(await whileInstalled({}, request), await request());
  },
);
