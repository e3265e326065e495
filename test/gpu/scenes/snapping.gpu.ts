import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Vector4 } from '../../reference/state.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import type { Size, Vertex } from '../../support/scene.js';
import { triangles, type Corner } from '../../support/shapes.js';
import { countHits } from '../../support/draw-pass.js';

const SIZE: Size = [16, 16];

/** In 256ths of a pixel from a pixel's centre, which is an even position itself. */
const ROUNDINGS = [
  { exact: 0.5, snapped: 0 },
  { exact: 1.5, snapped: 2 },
  { exact: 2.5, snapped: 2 },
  { exact: -0.5, snapped: 0 },
  { exact: -1.5, snapped: -2 },
  { exact: 0.5 + 1 / 64, snapped: 1 },
  { exact: 1.5 - 1 / 64, snapped: 1 },
];

interface Lever {
  axis: 'x' | 'y';
  /** The row and column of the pixel. */
  pixel: number;
  /** How far the third vertex is, in pixels. */
  reach: number;
  w: number;
}

/**
 * An edge from offset a, one pixel before the centre, to offset b, two pixels after it. It passes
 * the centre at (2a + b) / 3, and the triangle lies on its positive side.
 */
function leverTriangle({ axis, pixel, reach, w }: Lever, a: number, b: number): Vertex[] {
  const center = pixel + 0.5;
  const at = (along: number, across: number): Corner =>
    axis === 'x' ? [center + along, center + across] : [center + across, center + along];
  return triangles(SIZE, [at(a / 256, -1), at(b / 256, 2), at(reach, 0)]).map((vertex) => ({
    ...vertex,
    position: vertex.position.map((component) => component * w) as unknown as Vector4,
  }));
}

const PATHS = [
  { name: 'with w = 1', reach: 3, w: 1 },
  { name: 'with w = 3', reach: 3, w: 3 },
  { name: 'of a clipped triangle', reach: 1e6, w: 3 },
];

for (const { name, ...path } of PATHS) {
  gpuTest(`vertices ${name} snap to the nearest 256th, ties to even`, async ({ device }) => {
    for (const axis of ['x', 'y'] as const) {
      // One pixel on each side of the viewport's centre.
      for (const pixel of [2, 12]) {
        // With b = -2 snapped ∓ 1 the two edges pass on either side only if a is `snapped`.
        const draws = ROUNDINGS.flatMap(({ exact, snapped }) =>
          [-1, 1].map((side) => ({
            vertices: leverTriangle({ axis, pixel, ...path }, exact, side - 2 * snapped),
          })),
        );
        const { images } = await countHits(sharedRasterizer(device), SIZE, 1, draws);
        const hits = images.map((image) => image[pixel * SIZE[0] + pixel]);
        expect(hits, `${axis} at pixel ${pixel}`).to.eql(ROUNDINGS.flatMap(() => [1, 0]));
      }
    }
  });
}
