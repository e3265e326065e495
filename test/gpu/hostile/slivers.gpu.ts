import { gpuTest, settings } from '../../harness/gpu-test.js';
import type { Vector4 } from '../../reference/state.js';
import { listOf } from '../../support/expect-image.js';
import type { Program } from '../scenes/program.js';
import { centroidProbe, drawCells, expectCells, weighted, type CellSample } from './cells.js';
import { anyFloat, powerOfTwo, scaled, seedWith, sliver, visible } from './positions.js';

/** Red is the perspective weight of the first corner, and green and blue are linear weights. */
const SHADERS = {
  vertexCode: /* wgsl */ `
    struct Output {
      @builtin(position) position: vec4f,
      @location(0) @interpolate(perspective, centroid) perspective: f32,
      @location(1) @interpolate(linear, centroid) linear: vec2f,
    }
    @vertex fn main(@location(0) position: vec4f, @location(1) color: vec4f) -> Output {
      return Output(position, color.r, color.rg);
    }`,
  code: /* wgsl */ `
    @fragment fn main(
      @location(0) @interpolate(perspective, centroid) perspective: f32,
      @location(1) @interpolate(linear, centroid) linear: vec2f,
    ) -> @location(0) vec4f { return vec4f(perspective, linear, 1); }`,
};

function probe(primitive: NonNullable<Program['primitive']>): Program {
  const program = centroidProbe(primitive, {
    multisample: { count: 16 },
    vertexCode: SHADERS.vertexCode,
  });
  return { ...program, fragment: { ...program.fragment, code: SHADERS.code } };
}

function judge(positions: Vector4[]) {
  const depths = positions.map(([, , z, w]) => z / w);
  return ({ hits, color, depth }: CellSample) => {
    if (hits === 0) return false;
    if (!color.every((weight) => weight >= 0 && weight <= 1)) return 'A varying is out of range';
    return (
      !(depth >= Math.min(...depths) && depth <= Math.max(...depths)) && 'Depth is out of range'
    );
  };
}

for (const [shape, corners, program] of [
  ['slivers', 3, probe({})],
  ['lines', 2, probe({ topology: 'line-list', lineMode: 'rectangular' })],
] as const) {
  gpuTest(
    `centroid varyings and depth of ${shape} stay within their vertices'`,
    async ({ device }) => {
      seedWith(settings.seed);
      const cases = listOf(96, () => weighted(sliver(corners)));
      expectCells(cases, await drawCells(device, program, cases), judge);
    },
  );
}

gpuTest("unclipped depth of any size stays within its vertices'", async ({ device }) => {
  seedWith(settings.seed);
  const corner = () => scaled(scaled(visible(), powerOfTwo(-70, 0)).with(2, anyFloat()));
  const cases = listOf(96, () => weighted(listOf(3, corner)));
  const cells = await drawCells(device, centroidProbe({ unclippedDepth: true }), cases);
  expectCells(cases, cells, (positions) => {
    const depths = positions.map(([, , z, w]) => Math.min(Math.max(z / w, 0), 1));
    const [low, high] = [Math.min(...depths) - 1e-6, Math.max(...depths) + 1e-6];
    return ({ hits, depth }) => hits > 0 && !(depth >= low && depth <= high) && 'Out of range';
  });
});
