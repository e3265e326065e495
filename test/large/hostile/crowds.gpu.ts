// Many primitives over few pixels, cut into batches and parts in the two most different ways.
import { expect } from 'chai';
import { createRasterizer, type PrimitiveState } from 'fragops';
import { between, oneOf, ordinary, seedWith, visible } from '../../gpu/hostile/positions.js';
import { drawProgram } from '../../gpu/scenes/draw-program.js';
import { VARYINGS, type Program, type ProgramVertex } from '../../gpu/scenes/program.js';
import { gpuTest, settings } from '../../harness/gpu-test.js';
import { listOf } from '../../support/expect-image.js';

const VERTICES = 12_000;
const STIPPLE = { factor: 3, pattern: 0x6db7 };

const SHAPES: Record<string, PrimitiveState> = {
  points: { topology: 'point-list' },
  'stippled lines in strips': {
    topology: 'line-strip',
    stripIndexFormat: 'uint16',
    lineWidth: 2,
    lineStipple: STIPPLE,
  },
  'triangles in strips': { topology: 'triangle-strip', stripIndexFormat: 'uint16' },
};

/** Source less destination is exact, and shows any primitive that is lost, doubled or out of order. */
const fragment: Program['fragment'] = {
  code: `@fragment fn main(${VARYINGS.color}) -> @location(0) f32 { return color.r; }`,
  targets: [
    {
      format: 'r32float',
      blend: { color: { operation: 'subtract', dstFactor: 'one' }, alpha: {} },
    },
  ],
};

for (const [shape, primitive] of Object.entries(SHAPES)) {
  gpuTest(`a crowd of ${shape} gives the same bytes in any scratch`, async ({ device }) => {
    seedWith(settings.seed);
    const vertices = listOf(VERTICES, (at): ProgramVertex => ({
      position: oneOf(visible, visible, ordinary)(),
      color: [1 + (at % 251), 0, 0, 1],
      pointSize: between(1, 24),
    }));
    const restarts = (at: number) => primitive.stripIndexFormat && at % 997 === 0;
    const indices = Uint16Array.from(vertices, (_, at) => (restarts(at) ? 0xffff : at));
    const program: Program = {
      primitive,
      fragment,
      multisample: { count: 4 },
      vertexOutputs: ['point_size'],
    };

    const results = [];
    for (const scratchBytes of [2 ** 20, 2 ** 30]) {
      const raster = createRasterizer(device, { scratchBytes });
      results.push(
        await drawProgram(device, program, {
          size: [19, 13],
          vertices,
          indices,
          instances: 3,
          raster,
        }),
      );
      raster.destroy();
    }
    expect(results[0]).to.eql(results[1]);
    expect(results[0]!.count, 'samples drawn').to.be.above(1_000_000);
  });
}
