import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Size } from '../../support/scene.js';
import { fullCover } from '../../support/shapes.js';
import { drawProgram, type Picture } from './draw-program.js';
import { expectImage, hasBit, isInside, listOf, rectangle } from '../../support/expect-image.js';
import { coverShowingPlace, sampleAt } from './plane-geometry.js';
import { VARYINGS, type Program } from './program.js';
import { aroundSample } from './shapes.js';

const SIZE: Size = [8, 4];
const SAMPLES = { samples: 4 };

/** Two ways to the rate 2x2. */
const SOURCES: Record<string, Partial<Program>> = {
  'a shading rate image': { shadingRateImage: { palettes: [['2x2']] } },
  'a fragment shading rate': { fragmentShadingRate: { size: [2, 2] } },
};

/** Target 1 takes the coverage. A negative blue discards the second column of fragments. */
const OPERATIONS: Program = {
  multisample: { count: 4, alphaToCoverageEnabled: true },
  depthStencil: {
    format: 'depth32float-stencil8',
    depthWriteEnabled: true,
    depthCompare: 'less',
    stencilFront: { passOp: 'increment-clamp', depthFailOp: 'invert' },
  },
  coverageToColor: { location: 1 },
  dynamicState: ['sampleMask', 'exclusiveScissor', 'exclusiveScissorEnable'],
  fragment: {
    targets: [{ format: 'r8unorm' }, { format: 'r32uint' }],
    code: /* wgsl */ `
      @group(0) @binding(0) var<storage, read_write> invocations: atomic<u32>;
      @fragment fn main(@builtin(position) at: vec4f, ${VARYINGS.color}) -> @location(0) vec4f {
        atomicAdd(&invocations, 1u);
        if color.b < 0 && at.x == 3 { discard; }
        return vec4f(1, 1, 1, color.a);
      }`,
  },
};

for (const [source, members] of Object.entries(SOURCES)) {
  const draw = (device: GPUDevice, picture: Partial<Picture>) =>
    drawProgram(
      device,
      { ...OPERATIONS, ...members },
      {
        size: SIZE,
        ...picture,
        setState(pass) {
          pass.setSampleMask(0xf);
          pass.setExclusiveScissorEnable(0, [true]);
          pass.setExclusiveScissor(0, [rectangle(0, 0, 0, 0)]);
          picture.setState?.(pass);
        },
      },
    );

  gpuTest(`under ${source}, depth and stencil stay per sample`, async ({ device }) => {
    const ramp = (x: number, y: number) => (x + y) / 32;
    const stored = ramp(3, 2.125);
    const { color, depth, stencil, count, storage } = await draw(device, {
      vertices: coverShowingPlace(SIZE, ramp),
      contents: { depth: listOf(128, () => stored) },
    });
    function depthAt(x: number, y: number, sample: number) {
      const [sampleX, sampleY] = sampleAt(x, y, sample, 4);
      return Math.min(ramp(sampleX, sampleY), stored);
    }
    const passes = (x: number, y: number, sample: number) => depthAt(x, y, sample) < stored;
    expectImage(depth, SIZE, depthAt, { ...SAMPLES, tolerance: 1e-6 });
    expectImage(stencil, SIZE, (...at) => (passes(...at) ? 1 : 255), SAMPLES);
    expectImage(color, SIZE, (...at) => (passes(...at) ? 255 : 0), SAMPLES);
    // All samples of the 10 pixels with x + y < 4, and samples 0 and 2 of the 4 with x + y = 4.
    expect(count).to.equal(48);
    expect(storage).to.eql([8]);
  });

  gpuTest(`under ${source}, rectangles and masks act in each pixel`, async ({ device }) => {
    const [scissor, hole] = [rectangle(1, 1, 6, 3), rectangle(4, 2, 3, 2)];
    const { color, count, storage } = await draw(device, {
      vertices: fullCover({ color: [0, 0, -1, 0.75] }),
      setState(pass) {
        pass.setScissors(0, [scissor]);
        pass.setExclusiveScissor(0, [hole]);
        pass.setSampleMask(0b1101);
      },
    });
    const remains = (x: number, y: number) =>
      isInside(scissor, x, y) && !isInside(hole, x, y) && x >> 1 !== 1;
    // Alpha keeps the lowest 3 samples.
    const expectedAt = (x: number, y: number, sample: number) =>
      remains(x, y) && hasBit(0b0101, sample) ? 255 : 0;
    expectImage(color, SIZE, expectedAt, SAMPLES);
    expect(count, '2 samples of 6 pixels').to.equal(12);
    expect(storage, 'the hole leaves nothing of 2 fragments').to.eql([6]);
  });

  gpuTest(`under ${source}, coverage to colour writes the whole mask`, async ({ device }) => {
    const { colors } = await draw(device, {
      setState(pass) {
        pass.setScissorRect(0, 0, 2, 2);
        pass.setExclusiveScissor(0, [rectangle(1, 0, 1, 1)]);
        pass.setSampleMask(0b0011);
      },
    });
    // The fragment lacks its second pixel, counted from the first or from the last.
    expect(colors[1]![0]).to.equal(members.shadingRateImage ? 0x3303 : 0x3033);
  });

  gpuTest(`under ${source}, a trace shows the traced pixel's samples`, async ({ device }) => {
    const around = (x: number, sample: number) =>
      aroundSample(SIZE, { x, y: 3, sample, ...SAMPLES });
    const { trace } = await draw(device, {
      vertices: [...around(5, 2), ...around(2, 1), ...fullCover({ depth: 0.75 })],
      pass: { trace: { x: 5, y: 3 } },
    });
    const fragments = trace!.fragments.map((it) => [
      it.primitive,
      it.fragmentSize,
      it.coverage,
      it.operations.find(({ operation }) => operation === 'depth-test')!.coverage,
    ]);
    expect(fragments).to.eql([
      [0, [2, 2], 0b0100, 0b0100],
      [2, [2, 2], 0b1111, 0b1011],
    ]);
  });

  gpuTest(`under ${source}, an interlock orders a fragment's area`, async ({ device }) => {
    const code = /* wgsl */ `
      @group(0) @binding(0) var<storage, read_write> words: array<u32>;
      @fragment fn main(@builtin(position) at: vec4f, ${VARYINGS.color}) -> @location(0) f32 {
        let area = 4 * u32(at.y / 2) + u32(at.x / 2);
        beginInvocationInterlock();
        words[area] = 10 * words[area] + u32(color.r);
        endInvocationInterlock();
        return 1;
      }`;
    const program: Program = {
      ...members,
      fragment: { code, targets: [{ format: 'r8unorm' }], interlock: 'shading-rate-ordered' },
    };
    // Primitive k appends its digit from pixel 3k mod 4 of each area, so neighbours share no pixel.
    const vertices = listOf(9 * 8, (index) => {
      const [digit, area] = [1 + (index >> 3), index % 8];
      const pixel = (3 * digit) % 4;
      const at = { x: 2 * (area % 4) + (pixel % 2), y: 2 * (area >> 2) + (pixel >> 1) };
      return aroundSample(SIZE, at, { color: [digit, 0, 0, 0] });
    }).flat();
    const { storage } = await drawProgram(device, program, {
      size: SIZE,
      vertices,
      storageWords: 8,
    });
    expect(storage).to.eql(listOf(8, () => 123456789));
  });
}

gpuTest('each pixel of a coarse fragment is reduced and modulated alone', async ({ device }) => {
  const program: Program = {
    shadingRateImage: { palettes: [['4x2']] },
    multisample: { count: 4, colorSampleCount: 1 },
    coverageModulation: { mode: 'rgb' },
    depthStencil: { format: 'depth32float', depthWriteEnabled: false, depthCompare: 'less' },
    fragment: {
      targets: [{ format: 'r32float' }],
      code: '@fragment fn main() -> @location(0) f32 { return 8; }',
    },
  };
  const passing = [0b0000, 0b0100, 0b1001, 0b1110, 0b1111, 0b0001, 0b0000, 0b0111];
  const depth = passing.flatMap((mask) => listOf(4, (sample) => Number(hasBit(mask, sample))));
  const { color, count } = await drawProgram(device, program, {
    size: [4, 2],
    contents: { depth },
  });
  expect(color).to.eql([0, 2, 4, 6, 8, 2, 0, 6]);
  expect(count).to.equal(14);
});
