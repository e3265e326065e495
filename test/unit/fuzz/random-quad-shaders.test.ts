import { expect, test } from 'vitest';
import { seedBatches } from '../../fuzz/random.js';
import { randomQuadShader, shapeOf, SHAPES } from '../../fuzz/wgsl/quads/random-quad-shader.js';
import { translate } from '../wgsl/translate.js';

test.for(seedBatches(1, 5 * SHAPES.length))(
  'a random quad shader is compiled in the way that its shape calls for: from %i',
  (seeds) => {
    let bypassed = 0;
    for (const seed of seeds) {
      const { method, rounds, call, readsCoverage = false } = shapeOf(seed);
      const { quadMethod, code, inputs } = translate(randomQuadShader(seed), {
        bypassesBranches: true,
      });
      const label = `case ${seed}`;
      expect(quadMethod, label).toBe(method);
      expect(inputs.builtins.has('sample_mask'), label).toBe(readsCoverage);
      if (method === 'slices') expect(code.match(/fn user_slice\d/g), label).toHaveLength(rounds);
      else if (call === 'twice') expect(code, label).toMatch(/fn user_v\d+_0\(\w+_lanes/);
      else if (call === 'pointer') expect(code, label).toContain('_copy1');
      bypassed += Number(code.includes('always_true()'));
    }
    expect(bypassed).toBeGreaterThan(seeds.length / 4);
  },
);
