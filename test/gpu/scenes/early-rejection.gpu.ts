import { expect } from 'chai';
import type { ReplacementLayout } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { ExecutionModes } from '../../reference/shader.js';
import type { StencilFaceState } from '../../reference/state.js';
import { stencilFace } from '../../support/scene-defaults.js';
import { fullCover } from '../../support/shapes.js';
import { drawPass } from '../../support/draw-pass.js';
import { COUNT_INVOCATION } from './shaders.js';

// Values count in sixteenths for depth. A fragment comes with 8, and its shader writes another.
const STORED = [4, 7, 9, 12];
const WRITTEN: Record<ReplacementLayout, number> = { less: 6, unchanged: 8, greater: 10 };

interface Case {
  layout: ReplacementLayout;
  compare: GPUCompareFunction;
  shaded: number[];
  after: number[];
}

const CASES: Case[] = [
  // 8 < 9 lets the third pixel through the early test, and 10 < 9 fails it late.
  { layout: 'greater', compare: 'less', shaded: [0, 0, 1, 1], after: [4, 7, 9, 10] },
  { layout: 'greater', compare: 'less-equal', shaded: [0, 0, 1, 1], after: [4, 7, 9, 10] },
  { layout: 'less', compare: 'greater', shaded: [1, 1, 0, 0], after: [6, 7, 9, 12] },
  { layout: 'less', compare: 'greater-equal', shaded: [1, 1, 0, 0], after: [6, 7, 9, 12] },
  { layout: 'unchanged', compare: 'less', shaded: [0, 0, 1, 1], after: [4, 7, 8, 8] },
  { layout: 'unchanged', compare: 'greater', shaded: [1, 1, 0, 0], after: [8, 8, 9, 12] },
  // These layouts promise nothing useful: one pixel fails with 8 and passes with the new value.
  { layout: 'greater', compare: 'greater', shaded: [1, 1, 1, 1], after: [10, 10, 10, 12] },
  { layout: 'less', compare: 'less', shaded: [1, 1, 1, 1], after: [4, 6, 6, 6] },
];

const replacing = (output: string, value: string, modes: ExecutionModes) => ({
  modes: { earlyAndLateFragmentTests: true, ...modes },
  code: /* wgsl */ `${COUNT_INVOCATION}
    @group(0) @binding(0) var<uniform> written: u32;
    @fragment fn main(@builtin(position) position: vec4f) -> ${output} {
      count_invocation(position);
      return ${value};
    }`,
});

async function replaceDepth(device: GPUDevice, { layout, compare }: Case, modes?: ExecutionModes) {
  const contents = { depth: Float32Array.from(STORED, (value) => value / 16) };
  const allModes = { depthLayout: layout, ...modes };
  const { storage, depth } = await drawPass(device, {
    size: [4, 1],
    storageWords: 4,
    depthStencil: { format: 'depth32float', contents },
    draws: [
      {
        vertices: fullCover({ depth: 8 / 16 }),
        fragment: replacing('@builtin(frag_depth) f32', 'f32(written) / 16', allModes),
        uniforms: [WRITTEN[layout]],
        state: { depthTest: { compare, write: true } },
        dynamic: ['depthTest'],
      },
    ],
  });
  return { shaded: storage, after: depth.map((value) => value * 16) };
}

async function replaceReference(
  device: GPUDevice,
  { layout, compare }: Case,
  operations?: Partial<StencilFaceState>,
) {
  const face = stencilFace({ compare, reference: 8, passOp: 'replace', ...operations });
  const modes = { stencilRefLayout: { front: layout, back: layout } };
  const { storage, stencil } = await drawPass(device, {
    size: [4, 1],
    storageWords: 4,
    depthStencil: { format: 'stencil8', contents: { stencil: Uint8Array.from(STORED) } },
    draws: [
      {
        vertices: fullCover(),
        fragment: replacing('@builtin(stencil_ref) u32', 'written', modes),
        uniforms: [WRITTEN[layout]],
        state: { stencilTest: { front: face, back: face } },
        dynamic: ['stencilTest'],
      },
    ],
  });
  return { shaded: storage, after: stencil };
}

for (const testCase of CASES) {
  const { layout, compare, shaded, after } = testCase;
  const name = `'${layout}' ${shaded.includes(0) ? 'rejects' : 'cannot reject'} early`;
  gpuTest(`depthLayout ${name} under '${compare}'`, async ({ device }) => {
    expect(await replaceDepth(device, testCase)).to.eql({ shaded, after });
  });
  gpuTest(`stencilRefLayout ${name} under '${compare}'`, async ({ device }) => {
    expect(await replaceReference(device, testCase)).to.eql({ shaded, after });
  });
}

gpuTest('a layout alone skips no shader that has side effects', async ({ device }) => {
  const result = await replaceDepth(device, CASES[0]!, { earlyAndLateFragmentTests: false });
  expect(result).to.eql({ shaded: [1, 1, 1, 1], after: [4, 7, 9, 10] });
});

gpuTest("a layout does not keep failOp from using the shader's reference", async ({ device }) => {
  const { after } = await replaceReference(device, CASES[0]!, {
    failOp: 'replace',
    passOp: 'zero',
  });
  expect(after).to.eql([10, 10, 10, 0]);
});

gpuTest('under early tests, frag_depth has no effect', async ({ device }) => {
  const modes = { earlyAndLateFragmentTests: false, earlyFragmentTests: true };
  const result = await replaceDepth(device, CASES[0]!, modes);
  expect(result).to.eql({ shaded: [0, 0, 1, 1], after: [4, 7, 8, 8] });
});
