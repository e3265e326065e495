import { seedBatches } from '../../fuzz/random.js';
import { randomShader } from '../../fuzz/wgsl/random-shader.js';
import { matchesNative } from '../wgsl/expectations.js';

const storagePointers =
  navigator.gpu.wgslLanguageFeatures?.has('unrestricted_pointer_parameters') ?? false;

for (const seed of seedBatches(3, 1).flat()) {
  matchesNative(`random control flow and side effects, seed ${seed}`, {
    code: randomShader(seed, { storagePointers }),
    nativeCode: randomShader(seed, { storagePointers, isNative: true }),
  });
}
