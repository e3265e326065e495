import { assert } from 'chai';
import { RasterValidationError } from 'fragops';
import { wrapContext, wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { buffer, colorPass, drawTriangle, errorOf, pipeline } from './program.js';
import { pipelineDescriptor, record, submit, texture, TRIANGLE } from './program.js';

function inPass(
  device: GPUDevice,
  commands: (pass: GPURenderPassEncoder) => void,
  target = texture(device),
) {
  submit(device, (encoder) => {
    const pass = encoder.beginRenderPass(colorPass(target));
    commands(pass);
    pass.end();
  });
}

function bindTexture(device: GPUDevice, bound: GPUTexture) {
  const entry = { binding: 0, visibility: GPUShaderStage.FRAGMENT, texture: {} };
  const layout = device.createBindGroupLayout({ entries: [entry] });
  return device.createBindGroup({
    layout,
    entries: [{ binding: 0, resource: bound.createView() }],
  });
}

/** Each is valid when `wrong` is false. */
const rules: Record<string, [RegExp, (device: GPUDevice, wrong: boolean) => void]> = {
  'a vertex buffer without VERTEX usage': [
    /VERTEX usage/,
    (device, wrong) => {
      const usage = wrong ? GPUBufferUsage.INDEX : GPUBufferUsage.VERTEX;
      inPass(device, (pass) => pass.setVertexBuffer(0, buffer(device, usage, new Uint32Array(1))));
    },
  ],
  'a binding without TEXTURE_BINDING usage': [
    /TEXTURE_BINDING usage/,
    (device, wrong) => {
      bindTexture(
        device,
        texture(device, wrong ? { usage: GPUTextureUsage.RENDER_ATTACHMENT } : {}),
      );
    },
  ],
  'a target that is bound in its own pass': [
    /also draws into it/,
    (device, wrong) => {
      const target = texture(device);
      const group = bindTexture(device, wrong ? target : texture(device));
      inPass(device, (pass) => pass.setBindGroup(0, group), target);
    },
  ],
  'a draw with the pipeline from before executeBundles': [
    /needs a pipeline/,
    (device, wrong) =>
      inPass(device, (pass) => {
        pass.setPipeline(pipeline(device));
        const bundler = device.createRenderBundleEncoder({ colorFormats: ['rgba8unorm'] });
        if (wrong) pass.executeBundles([bundler.finish()]);
        pass.draw(3);
      }),
  ],
  'a bundle of another format': [
    /is for colour \[r8unorm/,
    (device, wrong) => {
      const bundler = device.createRenderBundleEncoder({
        colorFormats: [wrong ? 'r8unorm' : 'rgba8unorm'],
      });
      inPass(device, (pass) => pass.executeBundles([bundler.finish()]));
    },
  ],
  'a pass that has not ended': [
    /not ended/,
    (device, wrong) =>
      submit(device, (encoder) => {
        const pass = encoder.beginRenderPass(colorPass(texture(device)));
        if (!wrong) pass.end();
      }),
  ],
  'a target that is destroyed before its submission': [
    /destroyed/,
    (device, wrong) => {
      const target = texture(device);
      const commands = record(device, (it) =>
        drawTriangle(it, colorPass(target), pipeline(device)),
      );
      if (wrong) target.destroy();
      device.queue.submit([commands]);
    },
  ],
  'a sample count of 3': [
    /sampleCount is 3/,
    (device, wrong) => {
      texture(device, { sampleCount: wrong ? 3 : 4 });
    },
  ],
};

for (const [name, [message, program]] of Object.entries(rules)) {
  gpuTest(`${name} is a validation error, as on the plain device`, async ({ device: native }) => {
    const device = wrapDevice(native);
    assert.isNull(await errorOf(device, () => program(device, false)));
    const error = await errorOf(device, () => program(device, true));
    assert.instanceOf(error, GPUValidationError);
    assert.match(error.message, message);
    assert.isNotNull(await errorOf(native, () => program(native, true)));
  });
}

gpuTest('what is unsupported is an error that names it', async ({ device: native }) => {
  const device = wrapDevice(native, { maxIndirectPrimitives: 1 });
  const expectError = async (
    message: RegExp,
    ...pass: [(pass: GPURenderPassEncoder) => void, GPUTexture?]
  ) => assert.match((await errorOf(device, () => inPass(device, ...pass)))?.message ?? '', message);
  await expectError(/not made by the wrapped device/, () => {}, texture(native));
  await expectError(/maxIndirectPrimitives/, (pass) => {
    pass.setPipeline(pipeline(device));
    pass.drawIndirect(buffer(device, GPUBufferUsage.INDIRECT, new Uint32Array([3, 2, 0, 0])), 0);
  });
});

gpuTest('an error goes to the innermost validation scope, or to the listeners', async (context) => {
  const device = wrapDevice(context.device);
  for (const filter of ['validation', 'validation', 'internal'] as const)
    device.pushErrorScope(filter);
  texture(device, { sampleCount: 3 });
  const errors = await Promise.all([1, 2, 3].map(() => device.popErrorScope()));
  assert.deepEqual(errors.map(Boolean), [false, true, false]);

  const heard = new Promise<string>((resolve) => {
    const listener = (event: GPUUncapturedErrorEvent) => {
      event.preventDefault();
      resolve(event.error.message);
    };
    device.addEventListener('uncapturederror', listener, { once: true });
  });
  texture(device, { sampleCount: 5 });
  assert.match(await heard, /sampleCount is 5/);
});

gpuTest("a shader's fault is reported at its own line", async (context) => {
  const device = wrapDevice(context.device);
  const code = TRIANGLE.replace('f32(in.n & 1)', 'in.n');
  const line = code.split('\n').findIndex((text) => text.includes('vec4f(in.n')) + 1;
  let descriptor!: GPURenderPipelineDescriptor;
  assert.isNotNull(
    await errorOf(device, () => (descriptor = pipelineDescriptor(device, {}, { code }))),
  );
  const { messages } = await descriptor.vertex.module.getCompilationInfo();
  assert.equal(messages[0]?.lineNum, line);

  const rejection = await device.createRenderPipelineAsync(descriptor).catch((error) => error);
  assert.equal(rejection.name, 'GPUPipelineError');
  assert.include(rejection.message, `line ${line}:`);
  const error = await errorOf(device, () => device.createRenderPipeline(descriptor));
  assert.include(error?.message, `line ${line}:`);
});

gpuTest('wrong arguments of the two wrappers get clear errors', ({ device }) => {
  const faults: [() => unknown, RegExp][] = [
    [() => wrapContext(null), /must be a GPUCanvasContext/],
    [() => wrapDevice(device, null as never), /options must be an object/],
    [() => wrapDevice(device, { samples: 4 } as never), /'samples'; its members are sampleCount/],
    [() => wrapDevice(device, { sampleCount: '4' as never }), /is '4', but must be one of 1, 2/],
    [() => wrapDevice(device, { pipelineDefaults: 'wide' as never }), /pipelineDefaults/],
  ];
  for (const [call, message] of faults) assert.throws(call, RasterValidationError, message);
});
