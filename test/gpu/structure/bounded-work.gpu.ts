import { expect } from 'chai';
import { createRasterizer, type Rasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import type { Size } from '../../support/scene.js';
import { fullCover } from '../../support/shapes.js';
import { countHits } from '../../support/draw-pass.js';
import { expectImage, listOf } from '../../support/expect-image.js';
import { drawDots } from './dots.js';
import { bufferOf, FULL_COVER_WGSL, onto, submitPass } from '../../support/recording.js';
import { countDispatches } from '../../support/watch-device.js';

const SIZE: Size = [16, 16];

/** Adds up full-screen triangles, checks the sum, and gives the number of dispatches. */
function drawLayers(raster: Rasterizer, layers: number, samples: number): Promise<number> {
  return countDispatches(raster.device, async () => {
    const vertices = listOf(layers, () => fullCover()).flat();
    const { images } = await countHits(raster, SIZE, samples, [{ vertices }]);
    expectImage(images[0]!, SIZE, () => layers, { samples });
  });
}

// In one dispatch, a thread would need 300 * 64 * 16 iterations. lavapipe allows 65,535.
gpuTest('300 blended full-screen triangles at 16x all arrive', async ({ device }) => {
  await drawLayers(sharedRasterizer(device), 300, 16);
});

gpuTest(
  '10,000 blended full-screen triangles take more dispatches than one',
  async ({ device }) => {
    const raster = sharedRasterizer(device);
    expect(await drawLayers(raster, 10_000, 1)).to.be.above(await drawLayers(raster, 1, 1));
  },
);

gpuTest('under one loop budget, more samples take more dispatches', async ({ device }) => {
  const raster = createRasterizer(device, { tuning: { loopBudget: 5000 } });
  expect(await drawLayers(raster, 300, 16)).to.be.above(await drawLayers(raster, 300, 1));
  raster.destroy();
});

gpuTest('an absurd draw is refused at once, and the pass goes on', async ({ device }) => {
  const dots = await drawDots(sharedRasterizer(device), (pass) => {
    pass.setVertexBuffer(0, bufferOf(device, Float32Array.of(0, 0, 5, 1.25, 0, 5, 0, 1.25, 5)));
    expect(() => pass.draw(2 ** 32 - 1, 2 ** 32 - 1)).to.throw('maxDrawPrimitives');
    pass.draw(3);
  });
  expect(dots).to.eql({ 0: 5 });
});

gpuTest("a shader's long loop gives the right picture, or a reported error", async ({ device }) => {
  const code = /* wgsl */ `${FULL_COVER_WGSL}
    @group(0) @binding(0) var<uniform> steps: u32;
    @fragment fn iterate() -> @location(0) u32 {
      var state = 1u;
      for (var step = 0u; step < steps; step++) { state = (state ^ (state >> 7)) * 69069 + 1; }
      return state;
    }`;
  const steps = 100_000;
  let expected = 1;
  for (let step = 0; step < steps; step++) {
    expected = (Math.imul(expected ^ (expected >>> 7), 69069) + 1) >>> 0;
  }
  const raster = createRasterizer(device);
  const module = raster.createShaderModule({ code });
  const pipeline = raster.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format: 'r32uint' }] },
  });
  const entries = [{ binding: 0, resource: { buffer: bufferOf(device, Uint32Array.of(steps)) } }];
  const view = raster.createAttachment({ size: [2, 1], format: 'r32uint' });
  submitPass(raster, { colorAttachments: [onto(view)] }, (pass) => {
    pass.setPipeline(pipeline);
    pass.setBindGroup(
      0,
      raster.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
    );
    pass.draw(3);
  });

  const isRight = [...(await view.read())].every((value) => value === expected);
  const codes = (await raster.readErrors()).map(({ code }) => code);
  expect(codes).to.eql(isRight ? [] : ['loop-cut-short']);
  expect(await raster.readErrors(), 'a second reading').to.eql([]);
  raster.destroy();
});
