import { settings } from '../../harness/gpu-test.js';
import { matchesNative } from './expectations.js';
import { randomShader } from './random-shader.js';

for (let run = 0; run < 4 * settings.runs; run++) {
  const seed = settings.seed * 10_000 + run;
  matchesNative(`random control flow and side effects, seed ${seed}`, {
    code: randomShader(seed, 'keyword'),
    nativeCode: randomShader(seed, 'spelt-out'),
  });
}
