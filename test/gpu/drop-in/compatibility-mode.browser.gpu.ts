// A device in compatibility mode lets each texture be bound with only one view dimension.
import { assert } from 'chai';
import { wrapDevice, type WrappedRenderPass } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { colorPass, drawTriangle, errorOf, fill, pipeline, read, SIDE } from './program.js';
import { submit, TARGET, texture } from './program.js';
import { expectTurnsToCross } from './two-sides.js';

/** The tests share it, and so their kernels. */
let compatible: Promise<GPUDevice> | undefined;

async function requestCompatibleDevice() {
  const adapter = await navigator.gpu.requestAdapter({ featureLevel: 'compatibility' });
  return adapter!.requestDevice();
}

/** The program must give what it does on the shared device, which has the core features. */
function sameInCompatibilityMode(name: string, program: (device: GPUDevice) => Promise<number[]>) {
  gpuTest(`in compatibility mode, ${name}`, async ({ device: core }) => {
    const device = wrapDevice(await (compatible ??= requestCompatibleDevice()));
    device.pushErrorScope('validation');
    const actual = await program(device);
    const error = await device.popErrorScope();
    assert.isUndefined(error?.message);
    assert.isAbove(new Set(actual).size, 1);
    assert.deepEqual(actual, await program(wrapDevice(core)));
  });
}

for (const [textureBindingViewDimension, layers] of [
  ['2d', 1],
  ['2d-array', 2],
  ['cube', 6],
] as const) {
  sameInCompatibilityMode(`a pass loads a ${textureBindingViewDimension} texture`, (device) => {
    const size = [SIDE, SIDE, layers];
    const target = texture(device, { size, mipLevelCount: 2, textureBindingViewDimension });
    fill(device, target, 1);
    const last = { baseArrayLayer: layers - 1, baseMipLevel: 1 };
    const view = target.createView({ dimension: '2d', ...last });
    submit(device, (it) => drawTriangle(it, colorPass(target, { view }), pipeline(device)));
    return read(device, target, { mipLevel: 1 });
  });
}

sameInCompatibilityMode('a multisampled texture is loaded and resolved', (device) => {
  const samples = texture(device, { sampleCount: 4, textureBindingViewDimension: '2d' });
  const resolveTarget = texture(device);
  const drawn = pipeline(device, { multisample: { count: 4 } });
  submit(device, (it) => drawTriangle(it, colorPass(samples, { resolveTarget }), drawn));
  return read(device, resolveTarget);
});

sameInCompatibilityMode('a texture gives the shading rate', (device) => {
  const rates = texture(device, { size: [1, 1], format: 'r32uint' });
  device.queue.writeTexture({ texture: rates }, new Uint32Array([1]), {}, [1, 1]);
  const shadingRateImage = { palettes: [['no-invocations', '1x1']] };
  const target = texture(device);
  submit(device, (encoder) => {
    const pass = encoder.beginRenderPass(colorPass(target));
    pass.setPipeline(pipeline(device, { shadingRateImage } as object));
    (pass as WrappedRenderPass).bindShadingRateImage(rates);
    pass.draw(3);
    pass.end();
  });
  return read(device, target);
});

gpuTest('in compatibility mode, samples cross between native passes and the kernels', async () => {
  const device = await (compatible ??= requestCompatibleDevice());
  assert.isFalse(device.features.has('core-features-and-limits'));
  device.pushErrorScope('validation');
  await expectTurnsToCross(device, 4).finally(async () =>
    assert.isUndefined((await device.popErrorScope())?.message),
  );
});

gpuTest('a cube is copied only with the usage that the program gave it', async (context) => {
  const device = wrapDevice(context.device);
  const size = [SIDE, SIDE, 6];
  const usage = TARGET & ~GPUTextureUsage.COPY_SRC;
  const cube = texture(device, { size, usage, textureBindingViewDimension: 'cube' });
  const copy = (encoder: GPUCommandEncoder) =>
    encoder.copyTextureToTexture({ texture: cube }, { texture: texture(device) }, [SIDE, SIDE]);
  assert.include((await errorOf(device, () => submit(device, copy)))?.message, 'COPY_SRC usage');
});
