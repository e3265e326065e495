import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { caseFailure, Random, seedBatches } from '../../fuzz/random.js';
import { onlyValidate } from '../../fuzz/validating-device.js';
import { compilesIfValid } from '../../fuzz/wgsl/compiles.js';
import { mutatedShader } from '../../fuzz/wgsl/mutate.js';
import { gpuTest } from '../../harness/gpu-test.js';

const storagePointers =
  navigator.gpu.wgslLanguageFeatures?.has('unrestricted_pointer_parameters') ?? false;

for (const seeds of seedBatches(1, 40)) {
  gpuTest(`a valid mutant gives a valid kernel: from ${seeds[0]}`, async ({ requestDevice }) => {
    const device = await requestDevice();
    onlyValidate(device);
    const raster = createRasterizer(device);
    let valid = 0;
    for (const seed of seeds) {
      const code = mutatedShader(new Random(seed), { storagePointers });
      const isValid = await compilesIfValid(raster, code).catch((error) => {
        throw caseFailure(seed, error, code);
      });
      if (isValid) valid++;
    }
    expect(valid, 'valid mutants').to.be.above(0);
  });
}
