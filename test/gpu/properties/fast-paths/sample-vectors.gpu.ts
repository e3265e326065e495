// Depth and colour vectors, for each size of a sample and each number of vectors in a pixel.
import { gpuTest } from '../../../harness/gpu-test.js';
import { checkScenes, seedFor } from '../../../support/check-scenes.js';
import { expectSameResult, expectToMatchReference } from '../../../support/compare.js';
import { scenes } from '../../../support/generators/scenes.js';
import { pickSetup } from '../../../support/generators/setup.js';
import { runOnFragops, sharedRasterizer } from '../../../support/run/fragops.js';
import { varying } from '../../../support/shaders/input-features.js';
import { plainRasterizer } from './both-ways.js';

const over = {
  operation: 'add',
  srcFactor: 'src-alpha',
  dstFactor: 'one-minus-src-alpha',
} as const;

const CASES = [
  [[4, 4], 'bgra8unorm', 'depth24plus'],
  [[8, 8], 'rgba16float', 'depth32float'],
  [[16, 16], 'rgba8unorm-srgb', 'depth16unorm'],
  [[16, 4], 'rgba32float', 'depth24plus'],
] as const;

for (const [samples, color, depth] of CASES) {
  const name = `vectors of samples change no byte: ${samples.join(' and ')} of ${depth} and ${color}`;
  gpuTest(name, async ({ device }) => {
    const seed = seedFor(name);
    const state = { targets: [{ blend: { color: over, alpha: over } }] };
    const setup = pickSetup(
      {
        samples,
        shaders: [{ features: [varying('linearCenter')], state }],
        colorFormats: [[color]],
        depthStencilFormats: [depth],
        varied: ['depthTest', 'colorWriteMasks'],
      },
      seed,
    );
    await checkScenes(scenes(setup), { seed, count: 6 }, async (scene, expected) => {
      const fast = await runOnFragops(sharedRasterizer(device), scene);
      expectToMatchReference(fast, expected);
      expectSameResult(scene, fast, await runOnFragops(plainRasterizer(device), scene));
    });
  });
}
