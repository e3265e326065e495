import { expect, test } from 'vitest';
import { startCountingSteps } from '../../fuzz/count-steps.js';
import { caseFailure, seedBatches } from '../../fuzz/random.js';
import { growingShader, SUBJECTS } from '../../fuzz/wgsl/growing-shader.js';

const takeSteps = await startCountingSteps('/src/wgsl/');
const { rewriteInEveryWay } = await import('../../fuzz/wgsl/rewrite.js');

/** Evenly spaced, so that linear work grows as much from the second as from the first. */
const SIZES = [12, 16, 20];
/** Where a budget runs out the slope changes once, but quadratic work bends at every size. */
const NEXT_SIZES = [24, 28, 32];

async function expectLinear(seed: number, sizes: number[]) {
  const [steps, lengths]: [number[], number[]] = [[], []];
  for (const size of sizes) {
    await takeSteps();
    const texts = rewriteInEveryWay(growingShader(seed, size));
    steps.push(await takeSteps());
    // The numbers in generated names gain digits.
    lengths.push(texts!.join().replace(/\d+/g, '0').length);
  }
  for (const [what, [small = 0, middle = 0, large = 0]] of Object.entries({ steps, lengths })) {
    expect(middle, what).toBeGreaterThan(small);
    expect((large - middle) / (middle - small), `the growth of ${what}`).toBeLessThan(1.001);
  }
}

test.for(seedBatches(1, Object.keys(SUBJECTS).length))(
  "the rewriter's work and output are linear in the shader: from %i",
  async (seeds) => {
    for (const seed of seeds) {
      await expectLinear(seed, SIZES)
        .catch(() => expectLinear(seed, NEXT_SIZES))
        .catch((error) => {
          throw caseFailure(seed, error, growingShader(seed, 2));
        });
    }
  },
);
