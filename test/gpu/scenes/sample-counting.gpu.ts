import { expect } from 'chai';
import { gpuTest, settings } from '../../harness/gpu-test.js';
import type { DrawState } from '../../reference/state.js';
import { stencilFace } from '../../support/scene-defaults.js';
import type { Draw, Size } from '../../support/scene.js';
import { fullCover, quad } from '../../support/shapes.js';
import { drawPass } from '../../support/draw-pass.js';
import { listOf, rectangle } from '../../support/expect-image.js';

const SIZE: Size = [32, 32];

const bothFaces = (face: Parameters<typeof stencilFace>[0]) => ({
  stencilTest: { front: stencilFace(face), back: stencilFace(face) },
});

const drawOf = (vertices: Draw['vertices'], state: Partial<DrawState>, query?: number): Draw => ({
  vertices,
  fragment: null,
  state,
  dynamic: ['scissor', 'stencilTest', 'depthTest'],
  query,
});

gpuTest('queries count what the scissor, depth and stencil leave', async ({ device }) => {
  // Two occluders of 16 pixels share 4. The scissor holds 256 pixels, the first occluder, and
  // those 4 of the second.
  const nearer = quad(SIZE, rectangle(12, 12, 4, 4), { depth: 0.25 });
  const marked = quad(SIZE, rectangle(14, 14, 4, 4));
  const scissor = rectangle(0, 0, 16, 16);
  const depthTest = { compare: 'less', write: false } as const;
  const unmarked = bothFaces({ compare: 'equal', reference: 0 });
  const cases: [Partial<DrawState>, pixels: number][] = [
    [{}, 1024],
    [{ scissor }, 256],
    [{ depthTest }, 1024 - 16],
    [{ ...unmarked }, 1024 - 16],
    [{ depthTest, ...unmarked }, 1024 - 28],
    [{ scissor, ...unmarked }, 256 - 4],
    [{ scissor, depthTest, ...unmarked }, 256 - 16],
    [{ depthTest: { compare: 'never', write: false } }, 0],
  ];
  const { counts } = await drawPass(device, {
    size: SIZE,
    depthStencil: { format: 'depth24plus-stencil8', sampleCount: 2, clearDepth: 1 },
    draws: [
      drawOf(nearer, { depthTest: { compare: 'always', write: true } }),
      drawOf(marked, bothFaces({ passOp: 'replace', reference: 1 })),
      ...cases.map(([state], query) => drawOf(fullCover(), state, query)),
    ],
  });
  expect(counts).to.eql(cases.map(([, pixels]) => 2 * pixels));
});

gpuTest('a query adds up its own draws, and no others', async ({ device }) => {
  const columns = (width: number, query?: number): Draw => ({
    vertices: quad(SIZE, rectangle(0, 0, width, 1)),
    fragment: null,
    state: { rasterizationSamples: 16 },
    query,
  });
  const draws = [
    columns(1),
    columns(2, 1),
    columns(4, 1),
    columns(8),
    columns(16, 0),
    columns(0, 2),
  ];
  const { counts } = await drawPass(device, { size: SIZE, draws });
  expect(counts).to.eql([16 * 16, 6 * 16, 0]);
});

gpuTest('a query counts raster samples, before coverage reduction', async ({ device }) => {
  const state = {
    rasterizationSamples: 4,
    sampleMask: 0b1110,
    coverageReduction: 'truncate',
  } as const;
  const { counts, color } = await drawPass(device, {
    size: [1, 1],
    colors: [{ format: 'r32float' }],
    draws: [{ vertices: fullCover(), state, query: 0 }],
  });
  expect({ counts, color }).to.eql({ counts: [3], color: [0] });
});

// This takes nine seconds on a CPU adapter, so it is left to longer runs.
if (settings.runs > 1) {
  gpuTest('a count passes 2^32', async ({ device }) => {
    // Each layer has 2^22 pixels of 2^4 samples.
    const vertices = listOf(65, () => fullCover()).flat();
    const draws = [{ vertices, fragment: null, state: { rasterizationSamples: 16 }, query: 0 }];
    const { counts } = await drawPass(device, { size: [2048, 2048], draws });
    expect(counts).to.eql([2 ** 32 + 2 ** 26]);
  });
}
