import { assert } from 'chai';
import { wrapDevice, type WrappedDevice, type WrappedRenderPass } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { readBuffer } from '../../support/run/read-buffer.js';
import { buffer, colorPass, errorOf, pipeline, read, submit, texture } from './program.js';

const { COPY_SRC, QUERY_RESOLVE } = GPUBufferUsage;
const DESCRIPTOR = { type: 'pipeline-statistics', count: 2, label: 'counts' } as const;

function count(device: WrappedDevice, querySet: GPUQuerySet, { bytes = 40, offset = 0 } = {}) {
  const target = texture(device);
  const results = buffer(device, QUERY_RESOLVE | COPY_SRC, new Uint32Array(bytes / 4));
  const bundler = device.createRenderBundleEncoder({ colorFormats: ['rgba8unorm'] });
  bundler.setPipeline(pipeline(device));
  bundler.draw(3);
  const bundle = bundler.finish();
  submit(device, (encoder) => {
    const pass = encoder.beginRenderPass(colorPass(target)) as WrappedRenderPass;
    pass.executeBundles([bundle]);
    pass.beginPipelineStatisticsQuery(querySet, 1);
    pass.executeBundles([bundle, bundle]);
    pass.endPipelineStatisticsQuery();
    pass.end();
    encoder.resolveQuerySet(querySet, 1, 1, results, offset);
  });
  return { target, results };
}

for (const passes of ['all', 'extended'] as const) {
  gpuTest(
    `a statistics query counts a bundle's draws, with passes '${passes}'`,
    async (context) => {
      const device = wrapDevice(context.device, { passes });
      const querySet = device.createQuerySet(DESCRIPTOR);
      assert.include(querySet, DESCRIPTOR);
      const { target, results } = count(device, querySet);
      const drawn = (await read(device, target)).filter((byte, at) => at % 4 === 3 && byte).length;
      assert.isAbove(drawn, 30);
      const counts = Array.from(new BigUint64Array(await readBuffer(device, results)), Number);
      assert.deepEqual(counts, [2, 0, 2 * drawn, 2 * drawn, 2 * drawn]);
    },
  );
}

gpuTest('a wrong statistics query is a validation error that names the cause', async (context) => {
  const device = wrapDevice(context.device);
  const messageOf = async (changes: object, use = {}, isDestroyed = false) => {
    const error = await errorOf(device, () => {
      const querySet = device.createQuerySet({ ...DESCRIPTOR, ...changes });
      if (isDestroyed) querySet.destroy();
      count(device, querySet, use);
    });
    return error?.message ?? 'none';
  };
  assert.equal(await messageOf({}), 'none');
  assert.match(await messageOf({ pipelineStatistics: ['fragments', 'fragments'] }), /twice/);
  assert.match(await messageOf({ type: 'occlusion' }), /statistics query set 'counts' is invalid/);
  assert.match(await messageOf({ count: 1 }), /queryIndex is 1/);
  assert.match(await messageOf({}, { bytes: 32 }), /resolveQuerySet/);
  assert.match(await messageOf({}, { bytes: 48, offset: 8 }), /multiple of 256/);
  assert.match(await messageOf({}, {}, true), /'counts' has been destroyed/);
});

gpuTest('a strict device has no statistics query', (context) => {
  const querySet = wrapDevice(context.device).createQuerySet(DESCRIPTOR);
  assert.throws(() => count(wrapDevice(context.device, { strict: true }), querySet), TypeError);
});
