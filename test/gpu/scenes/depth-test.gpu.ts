import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import type { DrawState } from '../../reference/state.js';
import type { Draw, Size } from '../../support/scene.js';
import { fullCover, quad, triangles } from '../../support/shapes.js';
import { drawPass } from '../../support/draw-pass.js';
import { expectImage, rectangle } from '../../support/expect-image.js';

const DYNAMIC: Draw['dynamic'] = ['depthBounds', 'stencilTest', 'depthTest'];
const ALWAYS = { compare: 'always', write: true } as const;

/** Draws over a row of pixels that hold the given depths. */
function drawOver(device: GPUDevice, format: GPUTextureFormat, stored: number[], draw: Draw) {
  return drawPass(device, {
    size: [stored.length, 1],
    colors: [{ format: 'r32float' }],
    depthStencil: { format, contents: { depth: Float32Array.from(stored) } },
    draws: [{ dynamic: DYNAMIC, ...draw }],
  });
}

/** No format holds 0.2 and 0.3 exactly, so `equal` needs depth to be rounded first. */
const STORED = [0.2, 0.3, 0.4];
const PASSES_AT_MIDDLE: Record<GPUCompareFunction, number[]> = {
  never: [0, 0, 0],
  less: [0, 0, 1],
  equal: [0, 1, 0],
  'less-equal': [0, 1, 1],
  greater: [1, 0, 0],
  'not-equal': [1, 0, 1],
  'greater-equal': [1, 1, 0],
  always: [1, 1, 1],
};

const PRECISIONS = {
  depth16unorm: 2 ** -16,
  depth24plus: 2 ** -24,
  depth32float: 2 ** -25,
  'depth24plus-stencil8': 2 ** -24,
  'depth32float-stencil8': 2 ** -25,
};

for (const [format, tolerance] of Object.entries(PRECISIONS)) {
  gpuTest(`every comparison works on ${format}, and only a pass writes`, async ({ device }) => {
    for (const [compare, passes] of Object.entries(PASSES_AT_MIDDLE)) {
      for (const write of [true, false]) {
        const { color, depth } = await drawOver(device, format as GPUTextureFormat, STORED, {
          vertices: fullCover({ depth: 0.3 }),
          state: { depthTest: { compare: compare as GPUCompareFunction, write } },
        });
        expect(color, compare).to.eql(passes);
        const expectedAt = (x: number) => (write && passes[x] ? 0.3 : STORED[x]!);
        expectImage(depth, [3, 1], expectedAt, { tolerance, label: compare });
      }
    }
  });
}

gpuTest('with the depth test off, nothing fails and nothing is written', async ({ device }) => {
  const result = await drawOver(device, 'depth32float', [0, 1], { vertices: fullCover() });
  expect(result).to.deep.include({ color: [1, 1], depth: [0, 1] });
});

gpuTest('depth bounds hold the stored depth to a range, ends included', async ({ device }) => {
  const { color } = await drawOver(device, 'depth32float', [0, 0.1, 0.2, 0.25, 0.3], {
    vertices: fullCover({ depth: 0.9 }),
    state: { depthBounds: { min: 0.1, max: 0.25 } },
  });
  expect(color).to.eql([0, 1, 1, 1, 0]);
});

gpuTest('each sample has the depth of its own location', async ({ device }) => {
  // z = x / 2 + y / 4, at (6, 2), (14, 6), (2, 10) and (10, 14) sixteenths.
  const size: Size = [1, 1];
  const vertices = triangles(size, [
    [0, 0, 0],
    [0, 2, 0.5],
    [2, 0, 1],
  ]);
  const { depth } = await drawPass(device, {
    size,
    depthStencil: { format: 'depth32float', sampleCount: 4 },
    draws: [{ vertices, fragment: null, state: { depthTest: ALWAYS } }],
  });
  expect(depth).to.eql([14 / 64, 34 / 64, 14 / 64, 34 / 64]);
});

const bias = (constant: number, slope = 0, clamp = 0) => ({
  depthTest: ALWAYS,
  depthBias: { constant, slope, clamp },
});

gpuTest("a constant bias counts in the format's smallest steps", async ({ device }) => {
  const vertices = fullCover({ depth: 0.25 });
  const float = await drawOver(device, 'depth32float', [0], { vertices, state: bias(5) });
  expect(float.depth).to.eql([0.25 + 5 * 2 ** -25]);
  // (0.25 + 5 / 65,536) * 65,535 = 16,388.75
  const unorm = await drawOver(device, 'depth16unorm', [0], { vertices, state: bias(5) });
  expect(unorm.depth).to.eql([Math.fround(16389 / 65535)]);
});

gpuTest('a slope bias follows the steeper axis, up to its clamp', async ({ device }) => {
  // Depth rises by 1/8 a pixel in x and 1/16 in y, to 11/32 at the pixel's centre.
  const vertices = triangles(
    [1, 1],
    [
      [0, 0, 0.25],
      [0, 2, 0.375],
      [2, 0, 0.5],
    ],
  );
  const depthWith = async (state: Partial<DrawState>) =>
    (await drawOver(device, 'depth32float', [0], { vertices, state })).depth;
  expect(await depthWith(bias(0, 2))).to.eql([19 / 32]);
  expect(await depthWith(bias(0, 2, 1 / 32))).to.eql([12 / 32]);
  expect(await depthWith(bias(0, -2, -1 / 32))).to.eql([10 / 32]);
  expect(await depthWith(bias(0, -2, 1 / 32))).to.eql([3 / 32]);
});

const viewport = (width: number, minDepth: number, maxDepth: number) => ({
  ...rectangle(0, 0, width, 1),
  minDepth,
  maxDepth,
});

gpuTest("a bias cannot push depth out of the viewport's range", async ({ device }) => {
  for (const [constant, depth] of [
    [2 ** 30, 0.75],
    [-(2 ** 30), 0.25],
  ] as const) {
    const state = { ...bias(constant), viewport: viewport(1, 0.25, 0.75) };
    const result = await drawOver(device, 'depth32float', [0], { vertices: fullCover(), state });
    expect(result.depth).to.eql([depth]);
  }
});

const RED_AS_DEPTH = /* wgsl */ `
  @fragment fn main(@location(0) @interpolate(flat) color: vec4f) -> @builtin(frag_depth) f32 {
    return color.r;
  }`;

/** What becomes of the depths -3, 0.125, 0.5 and 3 from a shader. */
const CLAMPS = [
  { range: [0.25, 0.75], depthClamp: true, unrestricted: false, depth: [0.25, 0.25, 0.5, 0.75] },
  { range: [0.75, 0.25], depthClamp: true, unrestricted: false, depth: [0.25, 0.25, 0.5, 0.75] },
  { range: [0.25, 0.75], depthClamp: false, unrestricted: false, depth: [0, 0.125, 0.5, 1] },
  { range: [-1, 2], depthClamp: true, unrestricted: true, depth: [-1, 0.125, 0.5, 2] },
  { range: [0, 1], depthClamp: false, unrestricted: true, depth: [-3, 0.125, 0.5, 3] },
  { range: [-1, 2], depthClamp: true, unrestricted: true, unorm: true, depth: [0, 0.125, 0.5, 1] },
];

for (const { range, depthClamp, unrestricted, unorm, depth } of CLAMPS) {
  const format = unorm ? 'depth16unorm' : 'depth32float';
  const name = `${depthClamp ? 'clamped' : 'unclamped'}${unrestricted ? ', unrestricted' : ''}`;
  gpuTest(`frag_depth on ${format}, ${name}, range ${range.join(' to ')}`, async ({ device }) => {
    const size: Size = [4, 1];
    const result = await drawOver(device, format, [0.9, 0.9, 0.9, 0.9], {
      vertices: [-3, 0.125, 0.5, 3].flatMap((written, x) =>
        quad(size, rectangle(x, 0, 1, 1), { color: [written, 0, 0, 1] }),
      ),
      fragment: { code: RED_AS_DEPTH },
      state: {
        depthTest: ALWAYS,
        depthClamp,
        depthRangeUnrestricted: unrestricted,
        viewport: viewport(4, range[0]!, range[1]!),
      },
      dynamic: [],
    });
    expectImage(result.depth, size, (x) => depth[x]!, { tolerance: unorm ? 2 ** -16 : 0 });
  });
}
