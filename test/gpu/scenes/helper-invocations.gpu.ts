import { gpuTest } from '../../harness/gpu-test.js';
import type { Size, Vertex } from '../../support/scene.js';
import { triangles } from '../../support/shapes.js';
import { drawPass } from '../../support/draw-pass.js';
import { expectImage } from '../../support/expect-image.js';
import { COUNT_INVOCATION, MAX_COUNTED_WIDTH } from './shaders.js';
import { aroundSample } from './shapes.js';

const SIZE: Size = [MAX_COUNTED_WIDTH, 4];
const NOTHING = [0, 0, 0, 0];

const code = /* wgsl */ `${COUNT_INVOCATION}
  @group(0) @binding(0) var<uniform> discarded_column: u32;
  @fragment fn main(
    @builtin(position) position: vec4f,
    @builtin(helper_invocation) is_helper: bool,
  ) -> @location(0) vec4f {
    let helper_step = dpdxFine(f32(is_helper));
    if u32(position.x) == discarded_column { discard; }
    count_invocation(position);
    let product = position.x * position.y;
    return vec4f(dpdxFine(product), dpdyFine(product), helper_step, f32(is_helper));
  }`;

function drawWithHelpers(device: GPUDevice, vertices: Vertex[], discardedColumn = 99) {
  return drawPass(device, {
    size: SIZE,
    storageWords: SIZE[0] * SIZE[1],
    colors: [{ format: 'rgba32float' }],
    depthStencil: { format: 'depth32float' },
    draws: [
      {
        vertices,
        fragment: { code },
        uniforms: [discardedColumn],
        state: { depthTest: { compare: 'always', write: true } },
      },
    ],
  });
}

gpuTest('helpers complete the quad of a lone pixel, and write nothing', async ({ device }) => {
  for (const pixel of [2, 3].flatMap((y) => [4, 5].map((x) => ({ x, y })))) {
    const { color, depth, storage } = await drawWithHelpers(device, aroundSample(SIZE, pixel));
    const isDrawn = (x: number, y: number) => x === pixel.x && y === pixel.y;
    // x * y rises by y along a row and by x down a column. The row's other lane is a helper.
    const output = [pixel.y + 0.5, pixel.x + 0.5, pixel.x === 4 ? 1 : -1, 0];
    expectImage(color, SIZE, (x, y) => (isDrawn(x, y) ? output : NOTHING));
    expectImage(depth, SIZE, (x, y) => (isDrawn(x, y) ? 0.5 : 0));
    expectImage(storage, SIZE, isDrawn);
  }
});

gpuTest('a discarded lane goes on as a helper', async ({ device }) => {
  // It covers pixels (4, 2) and (5, 2).
  const vertices = triangles(SIZE, [
    [4, 2],
    [4, 3],
    [8, 2],
  ]);
  const { color, storage } = await drawWithHelpers(device, vertices, 5);
  const isDrawn = (x: number, y: number) => x === 4 && y === 2;
  expectImage(color, SIZE, (x, y) => (isDrawn(x, y) ? [2.5, 4.5, 0, 0] : NOTHING));
  expectImage(storage, SIZE, isDrawn);
});
