import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { runOnFragops } from '../../support/run/fragops.js';
import type { Scene, Size } from '../../support/scene.js';
import { expectImage, listOf } from '../../support/expect-image.js';
import { aroundSample } from '../scenes/shapes.js';
import { descriptorsGiven } from '../../support/watch-device.js';

const LOCATIONS = listOf(8, Number);

const code = /* wgsl */ `
  struct Output { ${LOCATIONS.map((at) => `@location(${at}) color${at}: u32`)} }
  @fragment fn main() -> Output { return Output(${LOCATIONS.map((at) => at + 1)}); }`;

/** Eight targets need the working buffer, and a triangle on each pixel of 16 rows needs the rest. */
function sceneOf(size: Size): Scene {
  const [width] = size;
  const vertices = listOf(16 * width, (pixel) =>
    aroundSample(size, { x: pixel % width, y: Math.floor(pixel / width) }),
  ).flat();
  return {
    size,
    attachments: Object.fromEntries(LOCATIONS.map((at) => [at, { format: 'r32uint' }])),
    passes: [
      {
        colors: LOCATIONS.map((at) => ({ attachment: `${at}` })),
        draws: [{ vertices, fragment: { code } }],
      },
    ],
  };
}

for (const scratchBytes of [2 ** 20, 3_000_001]) {
  gpuTest(`scratch stays within ${scratchBytes} bytes as passes grow`, async ({ device }) => {
    const buffers = await descriptorsGiven(device, 'createBuffer', async () => {
      const raster = createRasterizer(device, { scratchBytes });
      for (const size of [
        [1, 16],
        [256, 256],
        [1, 16],
        [256, 256],
      ] as const) {
        const { attachments } = await runOnFragops(raster, sceneOf(size));
        expectImage(attachments[7]!.color!, size, (_, y) => (y < 16 ? 8 : 0));
      }
      raster.destroy();
    });
    // This leaves out the scene's own buffers, read-backs, and each pass's parameters.
    const scratch = buffers.filter(
      ({ usage, label }) =>
        usage & GPUBufferUsage.STORAGE && /^fragops (?!attachment)/.test(label ?? ''),
    );
    const total = scratch.reduce((sum, { size }) => sum + size, 0);
    // The lower bound shows that the scenes do press against the budget.
    expect(total).to.be.within(0.9 * scratchBytes, scratchBytes);
  });
}
