import { expect, test } from 'vitest';
import { caseFailure, Random, seedBatches } from '../../fuzz/random.js';
import { mutatedShader } from '../../fuzz/wgsl/mutate.js';
import { rewriteInEveryWay } from '../../fuzz/wgsl/rewrite.js';
import { parseModule } from '../../../src/wgsl/index.js';

test.for(seedBatches(1, 120))('a mutant gives code that parses, or an error: from %i', (seeds) => {
  const accepted = seeds.filter((seed) => {
    const code = mutatedShader(new Random(seed));
    try {
      return rewriteInEveryWay(code)?.map(parseModule);
    } catch (error) {
      throw caseFailure(seed, error, code);
    }
  });
  expect(accepted.length / seeds.length).toSatisfy((share: number) => share > 0.1 && share < 0.9);
});
