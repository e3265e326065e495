import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import type { DrawState, StencilFaceState } from '../../reference/state.js';
import { stencilFace } from '../../support/scene-defaults.js';
import type { Draw, Size } from '../../support/scene.js';
import { fullCover } from '../../support/shapes.js';
import { drawPass } from '../../support/draw-pass.js';
import { expectImage } from '../../support/expect-image.js';

const DYNAMIC: Draw['dynamic'] = ['depthBounds', 'stencilTest', 'depthTest'];

/** The other face would spoil any result. */
const WRONG_FACE = stencilFace({ compare: 'never', failOp: 'replace', reference: 0x77 });

interface Options {
  facing?: 'front' | 'back';
  state?: Partial<DrawState>;
}

/** Covers a row of pixels that hold the given values, or one pixel cleared to a value. */
async function testStencil(
  device: GPUDevice,
  stored: number[] | { clearStencil: number },
  face: Partial<StencilFaceState>,
  { facing = 'front', state }: Options = {},
) {
  const isRow = Array.isArray(stored);
  const stencilTest = { front: WRONG_FACE, back: WRONG_FACE, [facing]: stencilFace(face) };
  const vertices = facing === 'front' ? fullCover() : fullCover().toReversed();
  const { color, stencil } = await drawPass(device, {
    size: [isRow ? stored.length : 1, 1],
    colors: [{ format: 'r32float' }],
    depthStencil: {
      format: 'depth24plus-stencil8',
      ...(isRow ? { contents: { stencil: Uint8Array.from(stored) } } : stored),
    },
    draws: [{ vertices, state: { stencilTest, ...state }, dynamic: DYNAMIC }],
  });
  return { passed: color, stencil };
}

/** With the reference 0x33. */
const STORED = [0, 1, 0x5a, 254, 255];
const RESULTS: Record<GPUStencilOperation, number[]> = {
  keep: STORED,
  zero: [0, 0, 0, 0, 0],
  replace: [0x33, 0x33, 0x33, 0x33, 0x33],
  invert: [255, 254, 0xa5, 1, 0],
  'increment-clamp': [1, 2, 0x5b, 255, 255],
  'decrement-clamp': [0, 0, 0x59, 253, 254],
  'increment-wrap': [1, 2, 0x5b, 255, 0],
  'decrement-wrap': [255, 0, 0x59, 253, 254],
};

const OUTCOMES = [
  { member: 'failOp', compare: 'never', depthCompare: 'never' },
  { member: 'depthFailOp', compare: 'always', depthCompare: 'never' },
  { member: 'passOp', compare: 'always', depthCompare: 'always' },
] as const;

/** Whether the reference 5 passes against 4, 5 and 6. */
const COMPARISONS: Record<GPUCompareFunction, number[]> = {
  never: [0, 0, 0],
  less: [0, 0, 1],
  equal: [0, 1, 0],
  'less-equal': [0, 1, 1],
  greater: [1, 0, 0],
  'not-equal': [1, 0, 1],
  'greater-equal': [1, 1, 0],
  always: [1, 1, 1],
};

for (const facing of ['front', 'back'] as const) {
  for (const { member, compare, depthCompare } of OUTCOMES) {
    gpuTest(`every operation works as the ${facing} ${member}`, async ({ device }) => {
      for (const [operation, stencil] of Object.entries(RESULTS)) {
        const face = { compare, reference: 0x33, [member]: operation };
        const state = { depthTest: { compare: depthCompare, write: false } };
        const result = await testStencil(device, STORED, face, { facing, state });
        const passed = STORED.map(() => Number(member === 'passOp'));
        expect(result, operation).to.eql({ stencil, passed });
      }
    });
  }

  gpuTest(`every ${facing} comparison has the reference on its left`, async ({ device }) => {
    for (const [compare, passed] of Object.entries(COMPARISONS)) {
      const face = { compare: compare as GPUCompareFunction, reference: 5 };
      const result = await testStencil(device, [4, 5, 6], face, { facing });
      expect(result.passed, compare).to.eql(passed);
    }
  });
}

gpuTest('a clear value and a reference of 258 both count as 2', async ({ device }) => {
  const face = { compare: 'equal', reference: 258 } as const;
  const result = await testStencil(device, { clearStencil: 258 }, face);
  expect(result).to.eql({ passed: [1], stencil: [2] });
});

gpuTest('the compare mask applies to both sides, the write mask to stores', async ({ device }) => {
  // Masked, the reference is 3, and the stored values are 5 and 2.
  const face = { compare: 'less', reference: 0x83, compareMask: 0x0f, passOp: 'replace' } as const;
  const drawWith = (writeMask: number) => testStencil(device, [0x05, 0xf2], { ...face, writeMask });
  expect(await drawWith(0x00)).to.eql({ passed: [1, 0], stencil: [0x05, 0xf2] });
  expect(await drawWith(0xf0)).to.eql({ passed: [1, 0], stencil: [0x85, 0xf2] });
  expect(await drawWith(0xff)).to.eql({ passed: [1, 0], stencil: [0x83, 0xf2] });
});

gpuTest('a sample outside the depth bounds gets no stencil operation', async ({ device }) => {
  const face = { failOp: 'invert', depthFailOp: 'invert', passOp: 'invert' } as const;
  const drawFrom = (min: number) =>
    testStencil(device, [1], face, { state: { depthBounds: { min, max: 1 } } });
  expect(await drawFrom(0.5)).to.eql({ passed: [0], stencil: [1] });
  expect(await drawFrom(0)).to.eql({ passed: [1], stencil: [254] });
});

gpuTest('a shader exports a checkerboard, which a later draw tests against', async ({ device }) => {
  const size: Size = [9, 9];
  // Only the low eight bits of the export count.
  const code = /* wgsl */ `
    @fragment fn main(@builtin(position) position: vec4f) -> @builtin(stencil_ref) u32 {
      return 0x300 + (u32(position.x) + u32(position.y)) % 2;
    }`;
  const bothFaces = (face: Partial<StencilFaceState>) => ({
    stencilTest: { front: stencilFace(face), back: stencilFace(face) },
  });
  const vertices = fullCover();
  const { color, stencil } = await drawPass(device, {
    size,
    colors: [{ format: 'r32float' }],
    depthStencil: { format: 'stencil8', clearStencil: 9 },
    draws: [
      { vertices, fragment: { code }, state: bothFaces({ passOp: 'replace', reference: 5 }) },
      { vertices, state: bothFaces({ compare: 'equal', reference: 0 }) },
    ],
  });
  expectImage(stencil, size, (x, y) => (x + y) % 2);
  expectImage(color, size, (x, y) => (x + y) % 2 === 0);
});
