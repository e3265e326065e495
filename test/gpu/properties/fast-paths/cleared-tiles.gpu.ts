import { expect } from 'chai';
import fc from 'fast-check';
import { createRasterizer, type Rasterizer } from 'fragops';
import { gpuTest, settings } from '../../../harness/gpu-test.js';
import { seedFor } from '../../../support/check-scenes.js';
import { memoize } from '../../../support/memoize.js';
import { createTargetTexture, FULL_COVER_WGSL, onto } from '../../../support/recording.js';
import { readTexels, submitPass } from '../../../support/recording.js';
import { plainRasterizer } from './both-ways.js';

const SIZE = [77, 53] as const;
const format = 'rgba8unorm';

const code = /* wgsl */ `${FULL_COVER_WGSL}
  @fragment fn paint(@builtin(position) position: vec4f) -> @location(0) vec4f {
    return vec4f(position.xy / 80, 1, 1);
  }`;

const pipelineOf = memoize((raster: Rasterizer) => {
  const module = raster.createShaderModule({ code });
  return raster.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format }] },
    multisample: { count: 2 },
  });
});

const box = fc.tuple(fc.nat(50), fc.nat(30), fc.nat(27), fc.nat(23));
const passes = fc.record({
  loadOp: fc.constantFrom<GPULoadOp>('clear', 'clear', 'load'),
  area: fc.option(box, { freq: 2 }),
  scissors: fc.array(box, { maxLength: 3 }),
});

const passLists = fc.array(passes, { minLength: 3, maxLength: 3 });
type Passes = typeof passLists extends fc.Arbitrary<infer It> ? It : never;

/** The resolved picture after each pass. */
async function drawPasses(raster: Rasterizer, list: Passes) {
  const view = raster.createAttachment({ size: SIZE, format, sampleCount: 2 });
  const resolveTarget = createTargetTexture(raster.device, SIZE, format);
  const pictures = [];
  for (const [index, { loadOp, area, scissors }] of list.entries()) {
    const clearValue = [0.2, index / 4, 0.4, 1];
    const renderArea = area
      ? { x: area[0], y: area[1], width: area[2], height: area[3] }
      : undefined;
    const colorAttachments = [onto(view, { loadOp, clearValue, resolveTarget })];
    submitPass(raster, { colorAttachments, renderArea }, (pass) => {
      pass.setPipeline(pipelineOf(raster));
      for (const scissor of scissors) {
        pass.setScissorRect(...scissor);
        pass.draw(3);
      }
    });
    pictures.push((await readTexels(raster.device, resolveTarget)).join());
  }
  return pictures;
}

for (const regionTiles of [128, 16]) {
  const name = `a resolve that skips cleared tiles changes no byte, in regions of ${regionTiles}`;
  gpuTest(name, async ({ device }) => {
    const tuning = { blockSize: 8, regionTiles };
    const raster = createRasterizer(device, { scratchBytes: 2 ** 20, tuning });
    const options = { seed: seedFor(name), numRuns: Math.ceil(12 * settings.runs), unbiased: true };
    for (const list of fc.sample(passLists, options)) {
      const [fast, plain] = [
        await drawPasses(raster, list),
        await drawPasses(plainRasterizer(device), list),
      ];
      expect(
        fast.map((picture, at) => picture === plain[at]),
        JSON.stringify(list),
      ).not.to.include(false);
    }
    raster.destroy();
  });
}
