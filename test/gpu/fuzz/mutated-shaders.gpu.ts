import { createRasterizer, type Rasterizer } from 'fragops';
import { caseFailure, Random, seedBatches } from '../../fuzz/random.js';
import { onlyValidate } from '../../fuzz/validating-device.js';
import { compilesIfValid } from '../../fuzz/wgsl/compiles.js';
import { mutatedShader } from '../../fuzz/wgsl/mutate.js';
import { gpuTest } from '../../harness/gpu-test.js';

/** About one mutant in ten is valid. */
const MAX_TRIES = 500;

const storagePointers =
  navigator.gpu.wgslLanguageFeatures?.has('unrestricted_pointer_parameters') ?? false;

async function checkFirstValidMutant(raster: Rasterizer, seed: number) {
  const random = new Random(seed);
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const code = mutatedShader(random, { storagePointers });
    const isValid = await compilesIfValid(raster, code).catch((error) => {
      throw caseFailure(seed, error, code);
    });
    if (isValid) return;
  }
  throw new Error(`Case ${seed}: the device refused ${MAX_TRIES} mutants in a row`);
}

for (const seeds of seedBatches(1, 8)) {
  gpuTest(`a valid mutant gives a valid kernel: from ${seeds[0]}`, async ({ requestDevice }) => {
    const device = await requestDevice();
    onlyValidate(device);
    const raster = createRasterizer(device);
    for (const seed of seeds) await checkFirstValidMutant(raster, seed);
  });
}
