import { createRasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import type { Size } from '../../support/scene.js';
import { fullCover, type Look } from '../../support/shapes.js';
import { blendBy, countHits } from '../../support/draw-pass.js';
import { expectImage, listOf } from '../../support/expect-image.js';
import { aroundSample } from './shapes.js';

const SIZE: Size = [24, 16];
const SMALL = 100_000;
const LARGE = 1000;

const valueOf = (triangle: number) => 1 + ((triangle * 37) % 101);
const lookOf = (triangle: number): Look => ({ color: [valueOf(triangle), 0, 0, 1] });
/** The small triangles go round the 64 pixels of one tile. */
const pixelOf = (triangle: number) => ({ x: 8 + (triangle % 8), y: (triangle >> 3) % 8 });

/** Each blend gives source less destination, which is exact and depends on the order. */
function expectedAt(x: number, y: number): number {
  let value = 0;
  if (x >= 8 && x < 16 && y < 8) {
    for (let small = 8 * y + x - 8; small < SMALL; small += 64) value = valueOf(small) - value;
  }
  for (let large = 0; large < LARGE; large++) value = valueOf(large) - value;
  return value;
}

gpuTest('101,000 triangles in one tile keep their order, in any scratch', async ({ device }) => {
  const vertices = [
    ...listOf(SMALL, (triangle) => aroundSample(SIZE, pixelOf(triangle), lookOf(triangle))),
    ...listOf(LARGE, (triangle) => fullCover(lookOf(triangle))),
  ].flat();
  const roomy = sharedRasterizer(device);
  const cramped = createRasterizer(device, { scratchBytes: roomy.limits.minScratchBytes });
  for (const [label, raster] of Object.entries({ roomy, cramped })) {
    const draw = { vertices, state: { targets: [blendBy('subtract')] } };
    const { images } = await countHits(raster, SIZE, 1, [draw]);
    expectImage(images[0]!, SIZE, expectedAt, { label });
  }
  cramped.destroy();
});
