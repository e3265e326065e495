import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Size } from '../../support/scene.js';
import { triangles, type Corner } from '../../support/shapes.js';
import { drawProgram, type Picture } from './draw-program.js';
import { expectImage, isInside, rectangle } from '../../support/expect-image.js';
import { insideOf, sampleAt, squareAbout } from './plane-geometry.js';
import { VARYINGS, WRITES_DEPTH, type Program } from './program.js';

const SIZE: Size = [32, 16];

/** It culls every triangle, which leaves points alone. */
const PROGRAM: Program = {
  primitive: { topology: 'point-list', cullMode: 'front-and-back' },
  vertexOutputs: ['point_size'],
  multisample: { count: 16 },
  depthStencil: WRITES_DEPTH,
  fragment: {
    targets: [{ format: 'rgba32float' }],
    code: /* wgsl */ `
      @fragment fn main(
        @builtin(point_coord) in_point: vec2f, @builtin(front_facing) is_front: bool,
        ${VARYINGS.atCenter},
      ) -> @location(0) vec4f {
        return vec4f(in_point, at_center.r, f32(is_front));
      }`,
  },
};

const pointAt = (center: Corner, pointSize: number) =>
  triangles(SIZE, [center], { color: [7, 0, 0, 0], depth: 0.25 }).map((it) => ({
    ...it,
    pointSize,
  }));

const draw = (device: GPUDevice, picture: Partial<Picture>) =>
  drawProgram(device, PROGRAM, { size: SIZE, ...picture });

const SIZES: [name: string, center: Corner, written: number, drawn: number][] = [
  ['of size 1', [3.5, 2.5], 1, 1],
  ['with samples on its edges', [8, 7.5625], 5, 5],
  ['of a fractional size', [16.25, 8.125], 2.625, 2.625],
  ['whose size rounds down', [9.046875, 9.046875], 3.03, 3],
  ['whose size rounds up', [9.03125, 9.03125], 3.04, 3.0625],
  ['below the least size', [4.5625, 4.5625], 0, 1 / 16],
  ['above the largest size', [31, 1], 1e9, 1024],
];

for (const [name, center, written, drawn] of SIZES) {
  gpuTest(`a point ${name} is a square, with point_coord across it`, async ({ device }) => {
    const { color, depth } = await draw(device, { vertices: pointAt(center, written) });
    const holds = insideOf(squareAbout(center, drawn));
    const isCovered = (x: number, y: number, sample: number) => holds(sampleAt(x, y, sample, 16));
    function expectedAt(x: number, y: number, sample: number) {
      const inPoint = [x + 0.5 - center[0], y + 0.5 - center[1]].map((it) => 0.5 + it / drawn);
      return isCovered(x, y, sample) ? [...inPoint, 7, 1] : [0, 0, 0, 0];
    }
    expectImage(color, SIZE, expectedAt, { samples: 16, tolerance: 1e-4 });
    expectImage(depth, SIZE, (...at) => (isCovered(...at) ? 0.25 : 1), { samples: 16 });
  });
}

gpuTest('a point is kept or dropped by its centre', async ({ device }) => {
  for (const [center, pixels] of [
    [[0, 8], 8],
    [[32, 16], 4],
    [[-0.125, 8], 0],
    [[8, 16.125], 0],
    [[8, 8, 0], 16],
    [[8, 8, 1], 16],
    [[8, 8, -0.01], 0],
    [[8, 8, 1.01], 0],
  ] satisfies [Corner, number][]) {
    const { count } = await draw(device, { vertices: pointAt(center, 4) });
    expect(count, `at ${center}`).to.equal(16 * pixels);
  }
});

gpuTest(
  'a point may reach beyond the viewport, and w leaves its size alone',
  async ({ device }) => {
    const { depth } = await draw(device, {
      vertices: [{ position: [-4, 4, 1, 4], color: [0, 0, 0, 0], pointSize: 6 }],
      setState: (pass) => pass.setViewport(10, 5, 8, 8, 0, 1),
    });
    const square = rectangle(7, 2, 6, 6);
    expectImage(depth, SIZE, (x, y) => (isInside(square, x, y) ? 0.25 : 1), { samples: 16 });
  },
);
