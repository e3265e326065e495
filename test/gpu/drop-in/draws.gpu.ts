// Draws and bundles that are valid for a wrapped device, though the core would not take them as they are.
import { assert } from 'chai';
import { wrapDevice, type WrappedRenderPass } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import {
  buffer,
  colorPass,
  errorOf,
  pipeline,
  read,
  record,
  submit,
  texture,
  TRIANGLE,
} from './program.js';

const { INDEX, INDIRECT } = GPUBufferUsage;
const LAST = 2 ** 32 - 1;

type Commands = (pass: WrappedRenderPass) => void;

function inPass(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  target: GPUTexture,
  commands: Commands,
) {
  const pass = encoder.beginRenderPass(colorPass(target));
  pass.setPipeline(pipeline(device));
  pass.setIndexBuffer(buffer(device, INDEX, Uint32Array.of(0, 1, 2)), 'uint32');
  commands(pass as WrappedRenderPass);
  pass.end();
}

function pictureOf(device: GPUDevice, commands: Commands) {
  const target = texture(device);
  submit(device, (encoder) => inPass(device, encoder, target, commands));
  return read(device, target);
}

gpuTest('vertex and instance numbers wrap round after 2^32 - 1', async ({ device: native }) => {
  const device = wrapDevice(native);
  const code = TRIANGLE.replace('corners[i]', 'corners[i + 1]').replace(
    /return Varyings.*/,
    (line) => `let m = n + 1; ${line.replace(/\bn\b/g, 'm')}`,
  );
  const expected = await pictureOf(native, (pass) => pass.draw(3, 2));
  const wrapping: Commands[] = [
    (pass) => pass.draw(3, 2, LAST, LAST),
    (pass) => pass.drawIndexed(3, 2, 0, -1, LAST),
  ];
  for (const draw of wrapping) {
    const actual = await pictureOf(device, (pass) => {
      pass.setPipeline(pipeline(device, {}, { code }));
      draw(pass);
    });
    assert.deepEqual(actual, expected);
  }
});

gpuTest(
  'a draw of more than maxDrawPrimitives goes in runs of instances',
  async ({ device: native }) => {
    const device = wrapDevice(native);
    const { rasterizer } = device;
    const begin = rasterizer.beginRenderPass.bind(rasterizer);
    const runs: number[][] = [];
    // The rasterizer checks each run. Drawing them would take minutes.
    rasterizer.beginRenderPass = (...given) => {
      const pass = begin(...given);
      const draw = pass.draw.bind(pass);
      pass.draw = (...counts) => (runs.push(counts as number[]), draw(...counts));
      pass.end = () => undefined;
      return pass;
    };
    const instances = rasterizer.limits.maxDrawPrimitives + 1;
    const draw: Commands = (pass) => pass.draw(3, instances, 0, 5);
    const error = await errorOf(device, () =>
      record(device, (it) => inPass(device, it, texture(device), draw)),
    );
    assert.isUndefined(error?.message);
    let next = 5;
    for (const [vertices, count, firstVertex, first] of runs) {
      assert.deepEqual([vertices, firstVertex, first], [3, 0, next]);
      next += count!;
    }
    assert.equal(next, 5 + instances);
  },
);

gpuTest('under strict, a first instance needs its feature in an indirect draw', async (context) => {
  const native = await context.requestDevice();
  assert.isFalse(native.features.has('indirect-first-instance'));
  const device = wrapDevice(native, { strict: true });
  const words = new Uint32Array(80);
  words.set([3, 1, 0, 0, 0, 3, 1, 0, 0, 1, 3, 1, 0, 1], 65);
  const records = buffer(device, INDIRECT, words);
  const expected = await pictureOf(native, (pass) => pass.draw(3));
  for (const call of ['drawIndirect', 'drawIndexedIndirect'] as const) {
    const actual = await pictureOf(device, (pass) => {
      pass[call](records, 4 * 65);
      pass.drawIndexedIndirect(records, 4 * 70);
      pass.drawIndirect(records, 4 * 75);
    });
    assert.deepEqual(actual, expected, call);
  }
});

const BUNDLED: Record<
  string,
  { state: object; samples?: number; pass?: object; before?: Commands }
> = {
  'dynamic state': {
    state: { dynamicState: ['colorWriteMask'] },
    before: (pass) => pass.setColorWriteMask(0, [GPUColorWrite.BLUE]),
  },
  'mixed samples': { state: { multisample: { count: 8, colorSampleCount: 1 } }, samples: 8 },
  'hidden samples': {
    state: { multisample: { count: 4 } },
    samples: 4,
    pass: { renderToSingleSampled: { count: 4 } },
  },
};

for (const [name, { state, samples, pass: members, before }] of Object.entries(BUNDLED)) {
  gpuTest(`a bundle draws with ${name} as its pass would`, async ({ device: native }) => {
    const device = wrapDevice(native, name === 'hidden samples' ? { sampleCount: 8 } : {});
    const drawn = pipeline(device, state);
    const bundler = device.createRenderBundleEncoder({
      colorFormats: ['rgba8unorm'],
      sampleCount: samples,
    });
    const draw = (encoder: GPURenderCommandsMixin) => (encoder.setPipeline(drawn), encoder.draw(3));
    draw(bundler);
    const bundles = [bundler.finish()];
    const [direct, bundled] = await Promise.all(
      [draw, (pass: GPURenderPassEncoder) => pass.executeBundles(bundles)].map((commands) => {
        const target = texture(device);
        submit(device, (encoder) => {
          const pass = encoder.beginRenderPass({ ...colorPass(target), ...members });
          before?.(pass);
          commands(pass);
          pass.end();
        });
        return read(device, target);
      }),
    );
    assert.include(direct, 255);
    assert.deepEqual(bundled, direct);
  });
}
