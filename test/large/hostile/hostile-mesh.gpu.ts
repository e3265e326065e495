// Large indexed draws take the mesh path, which fetches, judges and snaps vertices in kernels of its own.
import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { weighted } from '../../gpu/hostile/cells.js';
import { KINDS, seedWith, sliver, visible } from '../../gpu/hostile/positions.js';
import { drawProgram } from '../../gpu/scenes/draw-program.js';
import { packVertices, summing, type Program } from '../../gpu/scenes/program.js';
import { gpuTest, settings } from '../../harness/gpu-test.js';
import type { Vector4 } from '../../reference/state.js';
import { expectImage, listOf } from '../../support/expect-image.js';
import { bufferOf } from '../../support/recording.js';

const SIZE = [16, 16] as const;

const countsHits = (position: string): Program => ({
  vertexCode: `@vertex fn main(@location(0) given: vec4f) -> @builtin(position) vec4f { return ${position}; }`,
  fragment: {
    code: '@fragment fn main() -> @location(0) f32 { return 1; }',
    targets: [summing('r32float')],
  },
});

gpuTest('in a large mesh, vertices beyond the bound range read as zeros', async ({ device }) => {
  const foreign: Vector4 = [-1, -1, 0, 0];
  const words = packVertices(weighted([foreign, [4, 0, 0, 0], [0, 4, 0, 0], foreign]));
  const stride = words.byteLength / 4;
  const beyond = [2, 3, 2 ** 16, 2 ** 28, 2 ** 31, 2 ** 32 - 1];
  const triangles = 100 * beyond.length;
  for (const base of [0, 1, -5]) {
    const indices = listOf(triangles, (at) => [0, 1, beyond[at % beyond.length]!]).flat();
    const { color } = await drawProgram(device, countsHits('vec4f(given.xy, 0, 1)'), {
      size: SIZE,
      indices: Uint32Array.from(indices, (index) => index - base),
      draw(pass) {
        pass.setVertexBuffer(0, bufferOf(device, words), stride, 2 * stride);
        pass.drawIndexed(indices.length, 2, 0, base);
      },
    });
    expectImage(color, SIZE, (x, y) => (x >= 8 && y < 8 ? 2 * triangles : 0));
  }
});

gpuTest('a large mesh of any floats draws as it does without fast paths', async ({ device }) => {
  seedWith(settings.seed);
  const spoilt = (value: number, axis: number) =>
    listOf(3, visible).map((it, corner) =>
      corner === axis % 3 ? (it.with(axis, value) as unknown as Vector4) : it,
    );
  const positions = [
    ...[...Object.values(KINDS), sliver].flatMap((generate) => listOf(64, () => generate(3))),
    ...[NaN, Infinity, -Infinity].flatMap((value) => listOf(4, (axis) => spoilt(value, axis))),
  ].flat();
  const indices = Uint16Array.from(listOf(2 * positions.length, (at) => at % positions.length));
  const picture = { size: SIZE, vertices: weighted(positions), indices };
  const program = { ...countsHits('given'), multisample: { count: 16 } };

  const plain = createRasterizer(device, { tuning: { fastPaths: false } });
  const expected = await drawProgram(device, program, { ...picture, raster: plain });
  expect(await drawProgram(device, program, picture)).to.eql(expected);
  expect(expected.count, 'samples drawn').to.be.above(100_000);
  plain.destroy();
});
