import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { drawCells, weighted } from '../../gpu/hostile/cells.js';
import { scaled } from '../../gpu/hostile/positions.js';

const CORNERS = [
  [-2, -2, 1, 2],
  [3, -1, 0.5, 1],
  [-0.5, 1.5, 0.25, 0.5],
];
const FACTORS = [0, -120, -100, -70, 70, 100, 110].map((exponent) => 2 ** exponent);

const vertexCode = /* wgsl */ `
  struct Output { @builtin(position) position: vec4f, @location(0) @interpolate(linear) color: vec2f }
  @vertex fn main(@location(0) position: vec4f, @location(1) color: vec4f) -> Output {
    return Output(position, color.gb);
  }`;
const code = /* wgsl */ `
  @fragment fn main(
    @builtin(position) position: vec4f, @location(0) @interpolate(linear) color: vec2f,
  ) -> @location(0) vec4f { return vec4f(color, position.w, 1); }`;

gpuTest(
  'a factor on all corners leaves linear varyings alone, and divides 1 / w',
  async ({ device }) => {
    const cases = FACTORS.map((factor) =>
      weighted(CORNERS.map((corner) => scaled(corner, factor))),
    );
    const program = {
      vertexCode,
      fragment: { code, targets: [{ format: 'rgba32float' as const }] },
    };
    (await drawCells(device, program, cases)).forEach((samples, cell) => {
      for (const { center, color } of samples) {
        const [green, blue] = center.map((it) => (it + 1) / 4) as [number, number];
        const expected = [green, blue, (1 - green - blue) / 2 + green + 2 * blue];
        color.with(2, color[2]! * FACTORS[cell]!).forEach((value, at) => {
          expect(value, `Factor ${FACTORS[cell]}`).to.be.closeTo(expected[at]!, 1e-5);
        });
      }
    });
  },
);
