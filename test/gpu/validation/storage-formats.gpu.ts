import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { STORAGE_FORMATS } from '../../../src/resources/storage-formats.js';
import { deviceErrorOf, refusalOf } from '../../fuzz/device-error.js';
import { gpuTest } from '../../harness/gpu-test.js';

const ACCESSES = ['write-only', 'read-only', 'read-write'] as const;

for (const wished of [[], ['texture-formats-tier1'], ['texture-formats-tier2']] as const) {
  const name = `a storage texture is refused where the device refuses it, asking for [${wished}]`;
  gpuTest(name, async ({ adapter, requestDevice }) => {
    const requiredFeatures = wished.filter((feature) => adapter.features.has(feature));
    const device = await requestDevice({ requiredFeatures });
    const raster = createRasterizer(device);
    const cases = STORAGE_FORMATS.flatMap((format) =>
      ACCESSES.map((access) => ({ format, access })),
    );
    const checks = cases.map(async (storageTexture) => {
      const entries = [{ binding: 0, visibility: GPUShaderStage.FRAGMENT, storageTexture }];
      const refusal = refusalOf(() => raster.createBindGroupLayout({ entries }));
      // A format that the device has no feature for is a TypeError.
      const error = await (async () =>
        deviceErrorOf(device, () => device.createBindGroupLayout({ entries })))().catch(String);
      return Boolean(refusal) === Boolean(error) ? [] : [refusal ?? error];
    });
    expect((await Promise.all(checks)).flat().join('\n')).to.equal('');
  });
}
