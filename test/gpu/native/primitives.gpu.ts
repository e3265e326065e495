import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Size } from '../../support/scene.js';
import type { Corner } from '../../support/shapes.js';
import { drawNatively } from '../scenes/draw-natively.js';
import { drawProgram, type Picture } from '../scenes/draw-program.js';
import { expectImage, listOf } from '../../support/expect-image.js';
import { scatteredCorners, showingPlace } from '../scenes/plane-geometry.js';
import { VARYINGS, type Program } from '../scenes/program.js';

const SIZE: Size = [32, 32];

/** Shows a varying, and which vertex provoked the primitive with which facing. */
const programOf = (primitive: GPUPrimitiveState, count: number): Program => ({
  primitive,
  multisample: { count },
  fragment: {
    targets: [{ format: 'rgba16float' }],
    code: /* wgsl */ `
      @fragment fn main(
        @builtin(front_facing) is_front: bool, ${VARYINGS.atCenter}, ${VARYINGS.vertexAndInstance},
      ) -> @location(0) vec4f {
        return vec4f(at_center.xy, f32(1 + vertex_and_instance.x), f32(is_front));
      }`,
  },
});

async function drawBothWays(
  device: GPUDevice,
  program: Program,
  corners: Corner[],
  indices?: Picture['indices'],
) {
  const picture = { size: SIZE, vertices: showingPlace(SIZE, corners), indices };
  const { color } = await drawProgram(device, program, picture);
  return { ours: color, native: await drawNatively(device, program, picture) };
}

const sampleOf = (image: number[], index: number) => image.slice(4 * index, 4 * index + 4);

// Odd sixteenths keep the sides of points off the samples.
const POINTS = scatteredCorners(200, 15.5).map(([x, y]): Corner => [
  2 * x + 1 / 16,
  2 * y + 1 / 16,
]);
const STRIP = Uint16Array.of(0, 1, 2, 3, 4, 0xffff, 5, 6, 0xffff, 7, 8, 9, 10, 11, 12);
for (const [primitive, corners, indices] of [
  [{ topology: 'point-list' }, POINTS],
  [{ topology: 'triangle-strip', stripIndexFormat: 'uint16' }, scatteredCorners(13, 32), STRIP],
] satisfies [GPUPrimitiveState, Corner[], Picture['indices']?][]) {
  gpuTest(`a ${primitive.topology} agrees with the native pipeline at 4x`, async ({ device }) => {
    const { ours, native } = await drawBothWays(device, programOf(primitive, 4), corners, indices);
    const expectedAt = (x: number, y: number, sample: number) =>
      sampleOf(native, (32 * y + x) * 4 + sample);
    expectImage(ours, SIZE, expectedAt, { samples: 4, tolerance: 1 / 16 });
  });
}

/** A spiral, whose segments stay apart except at their joints. */
const SPIRAL: Corner[] = [
  [2.25, 1.5],
  [29.5, 4.125],
  [27, 30.25],
  [3.625, 26],
  [7, 8.5],
  [21.25, 21.75],
];

/** Drivers may draw lines as rectangles, parallelograms or by Bresenham, a pixel apart at most. */
function expectNear(image: number[], other: number[], label: string): void {
  const drawn = listOf(1024, (pixel) => pixel).filter((pixel) => image[4 * pixel + 2]);
  expect(drawn.length, `${label}: its pixels`).to.be.above(50);
  const strays = drawn.filter((pixel) => {
    const [x, y, ...flat] = sampleOf(image, pixel);
    return !listOf(9, (index) => pixel + (index % 3) - 1 + 32 * (Math.floor(index / 3) - 1)).some(
      (near) => {
        const [nearX, nearY, ...nearFlat] = sampleOf(other, near);
        const isSamePlace = Math.hypot(nearX! - x!, nearY! - y!) < 1.5;
        return isSamePlace && `${flat}` === `${nearFlat}`;
      },
    );
  });
  expect(strays, `${label}: pixels with no match nearby`).to.eql([]);
}

for (const topology of ['line-list', 'line-strip'] as const) {
  gpuTest(`a ${topology} stays within a pixel of the native pipeline's`, async ({ device }) => {
    const { ours, native } = await drawBothWays(device, programOf({ topology }, 1), SPIRAL);
    expectNear(ours, native, 'Our image');
    expectNear(native, ours, 'The native image');
  });
}
