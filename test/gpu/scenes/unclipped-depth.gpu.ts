import { gpuTest } from '../../harness/gpu-test.js';
import type { Size } from '../../support/scene.js';
import { triangles, type Corner } from '../../support/shapes.js';
import { drawProgram } from './draw-program.js';
import { expectImage, listOf } from '../../support/expect-image.js';
import { SUM_OF_RED, WRITES_DEPTH } from './program.js';

const SIZE: Size = [8, 1];

/** The view volume holds x from 2 to 6. */
const at = (x: number, y: number): Corner => [x, y, (x - 2) / 4];

const SHAPES = {
  'triangle-list': [at(0, 0), at(0, 4), at(16, 0)],
  'line-list': [at(0, 0.5), at(8, 0.5)],
  'point-list': listOf(8, (x) => at(x + 0.5, 0.5)),
};

/** In sixteenths, for a viewport from 4 to 12. */
const CLAMPED = [4, 4, 5, 7, 9, 11, 12, 12];
const UNCLAMPED = [1, 3, 5, 7, 9, 11, 13, 15];

for (const [topology, depthClamp, sixteenths] of [
  ['triangle-list', true, CLAMPED],
  ['triangle-list', false, UNCLAMPED],
  ['line-list', true, CLAMPED],
  ['point-list', true, CLAMPED],
] as const) {
  const name = `an unclipped ${topology} passes both planes, ${depthClamp ? 'with' : 'without'} clamping`;
  gpuTest(name, async ({ device }) => {
    const primitive = { topology, depthClamp, unclippedDepth: true };
    const { depth } = await drawProgram(
      device,
      { primitive, depthStencil: WRITES_DEPTH, fragment: SUM_OF_RED },
      {
        size: SIZE,
        vertices: triangles(SIZE, SHAPES[topology]),
        setState: (pass) => pass.setViewport(0, 0, ...SIZE, 0.25, 0.75),
      },
    );
    expectImage(depth, SIZE, (x) => sixteenths[x]! / 16, { tolerance: 1e-6 });
  });
}
