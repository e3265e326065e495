import type { CombinerOp } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Size } from '../../support/scene.js';
import { fullCover } from '../../support/shapes.js';
import { drawProgram } from './draw-program.js';
import { listOf } from '../../support/expect-image.js';
import { pseudoRandom } from './plane-geometry.js';
import type { Program } from './program.js';
import {
  expectRates,
  parseRate,
  rateAttachment,
  rateProbe,
  rateTexture,
  type Rate,
} from './rate-probe.js';

const RATES: Rate[] = ['1x1', '1x2', '1x4', '2x1', '2x2', '2x4', '4x1', '4x2', '4x4'];
const CODES = [0, 1, 2, 4, 5, 6, 8, 9, 10];

const sizeOf = (rate: Rate) => parseRate(rate).slice(0, 2);
const coverAt = (shadingRate: number) => fullCover().map((it) => ({ ...it, shadingRate }));

const probe = (count = 1): Program => ({
  fragment: rateProbe(),
  vertexOutputs: ['primitive_shading_rate'],
  multisample: { count },
  dynamicState: ['fragmentShadingRate'],
});

/** On one axis, where no side is above 4. */
const COMBINERS: Record<CombinerOp, (left: number, right: number) => number> = {
  keep: (left) => left,
  replace: (_, right) => right,
  min: Math.min,
  max: Math.max,
  mul: (left, right) => Math.min(left * right, 4),
};
const OPS = Object.keys(COMBINERS) as CombinerOp[];

const combine = (op: CombinerOp, left: Rate, right: Rate) =>
  [0, 1].map((axis) => COMBINERS[op](sizeOf(left)[axis]!, sizeOf(right)[axis]!)).join('x') as Rate;

for (const first of OPS) {
  gpuTest(
    `${first} joins the pipeline's and the primitive's rate, ahead of each combiner`,
    async ({ device }) => {
      // Columns of 4 pixels differ in the attachment's rate, and rows of 4 in the other two.
      const size: Size = [36, 72];
      const view = rateAttachment(device, [9, 1], CODES);
      const pipelineRateOf = (row: number) => (row < 9 ? '1x2' : '4x2');
      for (const second of OPS) {
        const drawn = await drawProgram(device, probe(), {
          size,
          vertices: CODES.flatMap(coverAt),
          pass: { fragmentShadingRateAttachment: { view, texelSize: [4, 128] } },
          draw(pass) {
            for (let row = 0; row < 18; row++) {
              pass.setFragmentShadingRate(sizeOf(pipelineRateOf(row)), [first, second]);
              pass.setScissorRect(0, 4 * row, 36, 4);
              pass.draw(3, 1, 3 * (row % 9));
            }
          },
        });
        const rateAt = (x: number, y: number) =>
          combine(
            second,
            combine(first, pipelineRateOf(y >> 2), RATES[(y >> 2) % 9]!),
            RATES[x >> 2]!,
          );
        expectRates(drawn, size, rateAt, { label: `With ${second}, the probe` });
      }
    },
  );
}

/** The largest rate that fits in 32 samples, then the squarest, then the tall one. */
const CLAMPED: Record<number, Rate[]> = {
  4: ['1x1', '1x2', '1x4', '2x1', '2x2', '2x4', '4x1', '4x2', '2x4'],
  8: ['1x1', '1x2', '1x4', '2x1', '2x2', '2x2', '4x1', '2x2', '2x2'],
  16: ['1x1', '1x2', '1x2', '2x1', '1x2', '1x2', '2x1', '1x2', '1x2'],
};

function drawNineRates(device: GPUDevice, program: Program) {
  const view = rateAttachment(device, [9, 1], CODES);
  return drawProgram(device, program, {
    size: [35, 7],
    pass: { fragmentShadingRateAttachment: { view, texelSize: [4, 8] } },
    setState: (pass) => pass.setFragmentShadingRate([1, 1], ['keep', 'replace']),
  });
}

for (const samples of [4, 8, 16]) {
  gpuTest(`a rate is clamped to what ${samples}x allows`, async ({ device }) => {
    const drawn = await drawNineRates(device, probe(samples));
    expectRates(drawn, [35, 7], (x) => CLAMPED[samples]![x >> 2]!, { samples });
  });
}

gpuTest('sample shading forces fragments of one pixel', async ({ device }) => {
  const program = { ...probe(), multisample: { count: 4, minSampleShading: 0.5 } };
  expectRates(await drawNineRates(device, program), [35, 7], () => '2-per-pixel', { samples: 4 });
});

gpuTest("a combiner's inputs are clamped first", async ({ device }) => {
  const drawn = await drawProgram(device, probe(8), {
    size: [8, 4],
    vertices: coverAt(8),
    setState: (pass) => pass.setFragmentShadingRate([4, 4], ['min', 'keep']),
  });
  // At 8x, 4x4 becomes 2x2 before it meets 4x1.
  expectRates(drawn, [8, 4], () => '2x1', { samples: 8 });
});

gpuTest(
  'the provoking vertex gives the rate, and no attachment counts as 1x1',
  async ({ device }) => {
    const vertices = fullCover().map((it, index) => ({ ...it, shadingRate: [9, 1, 6][index] }));
    for (const [op, rate] of [
      ['mul', '4x2'],
      ['replace', '1x1'],
    ] as const) {
      const drawn = await drawProgram(device, probe(), {
        size: [9, 5],
        vertices,
        setState: (pass) => pass.setFragmentShadingRate([1, 4], ['replace', op]),
      });
      expectRates(drawn, [9, 5], () => rate, { label: `With ${op}, the probe` });
    }
  },
);

gpuTest('texels may be smaller than a fragment or larger than a tile', async ({ device }) => {
  const size: Size = [37, 19];
  const next = pseudoRandom();
  for (const texelSize of [
    [1, 1],
    [2, 1],
    [1, 4],
    [2, 16],
    [32, 8],
    [256, 256],
  ] as const) {
    const columns = Math.ceil(size[0] / texelSize[0]);
    const rows = Math.ceil(size[1] / texelSize[1]);
    const picks = listOf(columns * rows, () => next(9));
    const codes = Uint8Array.from(picks, (pick) => CODES[pick]!);
    const view = rateTexture(device, [columns, rows], 'r8uint', codes);
    const drawn = await drawProgram(device, probe(), {
      size,
      pass: { fragmentShadingRateAttachment: { view, texelSize } },
      setState: (pass) => pass.setFragmentShadingRate([1, 1], ['keep', 'replace']),
    });
    const texelAt = (x: number, y: number) =>
      Math.floor(y / texelSize[1]) * columns + Math.floor(x / texelSize[0]);
    const label = `With texels of ${texelSize}, the probe`;
    expectRates(drawn, size, (x, y) => RATES[picks[texelAt(x, y)]!]!, { label });
  }
});

gpuTest('a view reads its layer of the attachment, and of a texel 4 bits', async ({ device }) => {
  // A side of 8 reads as 4.
  const view = rateAttachment(device, [1, 1, 3], [0xf4, 0x03, 0x0d]);
  const drawn = await drawProgram(device, probe(), {
    size: [7, 5],
    layers: 3,
    pass: { viewMask: 0b111, fragmentShadingRateAttachment: { view, texelSize: [8, 8] } },
    setState: (pass) => pass.setFragmentShadingRate([1, 1], ['keep', 'replace']),
  });
  const rates = ['2x1', '1x4', '4x2'] as const;
  expectRates(drawn, [7, 5], (_x, _y, layer) => rates[layer]!, { layers: 3 });
});
