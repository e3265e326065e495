import { expect } from 'chai';
import type { FragmentOperation, PixelContents, TracedFragment } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { DrawState } from '../../reference/state.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { stencilFace } from '../../support/scene-defaults.js';
import type { Draw, Size } from '../../support/scene.js';
import { fullCover, quad } from '../../support/shapes.js';
import { drawPass, type OnePass } from '../../support/draw-pass.js';
import { listOf, rectangle } from '../../support/expect-image.js';

const SIZE: Size = [16, 16];
const TRACED = { x: 9, y: 10 };
const AT_TRACED = rectangle(9, 10, 1, 1);

/** Green discards, and blue gives the bits to clear in the output mask. */
const code = /* wgsl */ `
  struct Output { @location(0) color: vec4f, @builtin(sample_mask) mask: u32 }
  @fragment fn main(@location(0) @interpolate(flat) color: vec4f) -> Output {
    if color.g > 0 { discard; }
    return Output(color, ~u32(color.b));
  }`;

const drawOf = (vertices: Draw['vertices'], state?: Partial<DrawState>): Draw => ({
  vertices,
  fragment: { code },
  state,
  dynamic: [
    'discardRectangles',
    'scissor',
    'exclusiveScissor',
    'sampleMask',
    'depthBounds',
    'stencilTest',
    'depthTest',
    'coverageReduction',
  ],
});

/** Every pixel starts with the same 8 depths and stencil values, and 2 colour samples of 5. */
const DEPTHS = [1, 1, 0, 1, 0.25, 1, 1, 1];
const STENCILS = [0, 0, 0, 9, 0, 0, 0, 0];

function passOf(draws: Draw[]): OnePass {
  const contents = {
    depth: Float32Array.from(listOf(256, () => DEPTHS).flat()),
    stencil: Uint8Array.from(listOf(256, () => STENCILS).flat()),
  };
  return {
    size: SIZE,
    colors: [{ format: 'r32float', sampleCount: 2, clear: [5, 0, 0, 0] }],
    depthStencil: { format: 'depth32float-stencil8', sampleCount: 8, contents },
    trace: TRACED,
    draws,
  };
}

const traceOf = async (device: GPUDevice, draws: Draw[]) =>
  (await drawPass(device, passOf(draws))).trace!;

const stepsOf = ({ operations }: TracedFragment) =>
  operations.map(({ operation, coverage }) => [operation, coverage]);

const plain = ({ colors, depth, stencil }: PixelContents) => ({
  color: [...colors[0]!],
  depth: [...depth!],
  stencil: [...stencil!],
});

const COUNTS_ZEROS = stencilFace({ compare: 'equal', passOp: 'increment-clamp' });

/** Samples 0 to 4 each fall to another operation. */
const WHITTLED = drawOf(fullCover({ color: [7, 0, 0b10, 1] }), {
  sampleMask: 0xfe,
  depthBounds: { min: 0.125, max: 1 },
  stencilTest: { front: COUNTS_ZEROS, back: COUNTS_ZEROS },
  depthTest: { compare: 'less', write: true },
});

gpuTest('a trace shows the mask after each of the 14 operations', async ({ device }) => {
  const { fragments, truncated } = await traceOf(device, [WHITTLED]);
  expect(truncated).to.equal(false);
  expect(fragments).to.have.length(1);
  expect(fragments[0]).to.include({ coverage: 0xff, removedBy: null });
  expect(stepsOf(fragments[0]!)).to.eql([
    ['discard-rectangles-test', 0xff],
    ['scissor-test', 0xff],
    ['exclusive-scissor-test', 0xff],
    ['sample-mask-test', 0xfe],
    ['fragment-shading', 0xfe],
    ['multisample-coverage', 0xfc],
    ['depth-bounds-test', 0xf8],
    ['stencil-test', 0xf0],
    ['depth-test', 0xe0],
    ['representative-fragment-test', 0xe0],
    ['sample-counting', 0xe0],
    ['coverage-to-color', 0xe0],
    ['coverage-reduction', 0b10],
    ['coverage-modulation', 0b10],
  ]);
});

gpuTest('a trace shows the pixel before and after each fragment', async ({ device }) => {
  const repaint = drawOf(fullCover({ color: [3, 0, 0, 1] }));
  const { fragments } = await traceOf(device, [WHITTLED, repaint]);
  const initial = { color: [5, 5], depth: DEPTHS, stencil: STENCILS };
  const whittled = {
    color: [5, 7],
    depth: [1, 1, 0, 1, 0.25, 0.5, 0.5, 0.5],
    stencil: [0, 0, 0, 9, 0, 1, 1, 1],
  };
  expect(fragments.map(({ before, after }) => [plain(before), plain(after)])).to.eql([
    [initial, whittled],
    [whittled, { ...whittled, color: [3, 3] }],
  ]);
});

gpuTest('early tests and post-depth coverage show in the order', async ({ device }) => {
  const modes = { earlyFragmentTests: true, postDepthCoverage: true };
  const { fragments } = await traceOf(device, [{ ...WHITTLED, fragment: { code, modes } }]);
  expect(stepsOf(fragments[0]!).slice(3, -3)).to.eql([
    ['depth-bounds-test', 0xfb],
    ['stencil-test', 0xf3],
    ['depth-test', 0xe3],
    ['sample-mask-test', 0xe2],
    ['representative-fragment-test', 0xe2],
    ['sample-counting', 0xe2],
    ['fragment-shading', 0xe2],
    ['multisample-coverage', 0xe0],
  ]);
});

const NEVER = stencilFace({ compare: 'never' });
const coverWith = (state: Partial<DrawState>) => drawOf(fullCover({ color: [1, 0, 0, 1] }), state);

const REMOVED_BY: Partial<Record<FragmentOperation, Draw>> = {
  'discard-rectangles-test': coverWith({
    discardRectangles: { mode: 'exclusive', rectangles: [AT_TRACED] },
  }),
  'scissor-test': coverWith({ scissor: rectangle(0, 0, 2, 2) }),
  'exclusive-scissor-test': coverWith({ exclusiveScissor: AT_TRACED }),
  'sample-mask-test': coverWith({ sampleMask: 0 }),
  'fragment-shading': drawOf(fullCover({ color: [1, 1, 0, 1] })),
  'multisample-coverage': drawOf(fullCover({ color: [1, 0, 0xff, 1] })),
  'depth-bounds-test': coverWith({ depthBounds: { min: 0.5, max: 0.75 } }),
  'stencil-test': coverWith({ stencilTest: { front: NEVER, back: NEVER } }),
  'depth-test': coverWith({ depthTest: { compare: 'never', write: true } }),
  'coverage-reduction': coverWith({ sampleMask: 0xfc, coverageReduction: 'truncate' }),
};

gpuTest('removedBy names the operation that ends the list', async ({ device }) => {
  const { fragments } = await traceOf(device, Object.values(REMOVED_BY));
  expect(fragments.map(({ removedBy }) => removedBy)).to.eql(Object.keys(REMOVED_BY));
  for (const fragment of fragments) {
    expect(stepsOf(fragment).at(-1)).to.eql([fragment.removedBy, 0]);
    expect(plain(fragment.after).color).to.eql([5, 5]);
  }
});

gpuTest(
  'fragments come in order, with draw, instance, primitive and facing',
  async ({ device }) => {
    const elsewhere = quad(SIZE, rectangle(0, 0, 4, 4));
    const instanced: Draw = {
      ...drawOf([...elsewhere, ...fullCover().toReversed()]),
      instances: listOf(2, () => [1, 1, 1, 1]),
      firstInstance: 4,
    };
    const draws = [drawOf(elsewhere), drawOf([]), instanced, drawOf(quad(SIZE, AT_TRACED))];
    const { fragments } = await traceOf(device, draws);
    // Samples 1, 4, 5 and 6 lie below the pixel's diagonal.
    expect(
      fragments.map((it) => [it.draw, it.instance, it.primitive, it.frontFacing, it.coverage]),
    ).to.eql([
      [2, 4, 2, false, 0xff],
      [2, 5, 2, false, 0xff],
      [3, 0, 0, true, 0x72],
      [3, 0, 1, true, 0x8d],
    ]);
  },
);

gpuTest('a trace says when it is cut short, and keeps the first fragments', async ({ device }) => {
  const limit = sharedRasterizer(device).limits.maxTraceFragments;
  for (const layers of [limit, limit + 1]) {
    const vertices = listOf(layers, (layer) => fullCover({ color: [layer, 0, 0, 1] })).flat();
    const { trace, color } = await drawPass(device, passOf([drawOf(vertices)]));
    expect(trace!.truncated).to.equal(layers > limit);
    expect(trace!.fragments.map(({ after }) => after.colors[0]![0])).to.eql(listOf(limit, Number));
    expect(new Set(color)).to.eql(new Set([layers - 1]));
  }
});

gpuTest('a trace changes no result', async ({ device }) => {
  const pass = passOf([WHITTLED, ...Object.values(REMOVED_BY)]);
  const traced = await drawPass(device, pass);
  const untraced = await drawPass(device, { ...pass, trace: undefined });
  expect({ ...traced, trace: undefined }).to.eql(untraced);
});
