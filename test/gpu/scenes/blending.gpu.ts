import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Vector4 } from '../../reference/state.js';
import { fullCover } from '../../support/shapes.js';
import { drawNatively } from './draw-natively.js';
import { drawProgram, type Picture } from './draw-program.js';
import { expectImage } from '../../support/expect-image.js';
import { sameOnEach, VARYINGS, type Program } from './program.js';

const both = (component: GPUBlendComponent) => ({ color: component, alpha: component });

const over = (source: Vector4, destination: Vector4): Picture => ({
  size: [1, 1],
  vertices: fullCover({ color: source }),
  color: { loadOp: 'clear', clearValue: [...destination] },
});

gpuTest('float targets clamp nothing, and normalized ones their inputs', async ({ device }) => {
  const blend = both({ srcFactor: 'constant', dstFactor: 'one-minus-src-alpha' });
  const formats = ['rgba32float', 'rgba16float', 'rg32float', 'rgba8snorm', 'rgba16unorm'] as const;
  const fragment = sameOnEach(formats.map((format) => ({ format, blend })));
  const { colors } = await drawProgram(
    device,
    { fragment },
    {
      ...over([3, -0.5, 0.25, -2], [0, -1, 1, 1]),
      setState: (pass) => pass.setBlendConstant([0.25, 4, -2, 0.75]),
    },
  );
  expect(colors).to.eql([
    // S * C + 3 * D
    [0.75, -5, 2.5, 1.5],
    [0.75, -5, 2.5, 1.5],
    [0.75, -5],
    // (1, -0.5, 0.25, -1) * (0.25, 1, -1, 0.75) + D, as the factor 2 is clamped to 1 too
    [32, -127, 95, 32],
    // (1, 0, 0.25, 0) * (0.25, 1, 0, 0.75) + (0, 0, 1, 1)
    [16384, 0, 65535, 65535],
  ]);
});

gpuTest('32-bit targets blend at full precision, by each operation', async ({ device }) => {
  const operations = ['add', 'subtract', 'reverse-subtract', 'min', 'max'] as const;
  const fragment = sameOnEach([
    ...operations.map((operation) => ({
      format: 'rg32float' as const,
      blend: both({ operation, dstFactor: 'one' }),
    })),
    // A format without alpha reads it as 1.
    {
      format: 'r32float',
      blend: both({ srcFactor: 'dst-alpha', dstFactor: 'one-minus-dst-alpha' }),
    },
  ]);
  const large = 2 ** 23;
  const { colors } = await drawProgram(
    device,
    { fragment },
    over([1, -1e30, 0, 0], [large, 0, 0, 0]),
  );
  const huge = Math.fround(1e30);
  expect(colors).to.eql([
    [large + 1, -huge],
    [1 - large, -huge],
    [large - 1, huge],
    [1, -huge],
    [large, 0],
    [1],
  ]);
});

const dualSource = (blend: GPUBlendState): Program => ({
  fragment: {
    targets: [{ format: 'rgba16float', blend }],
    code: /* wgsl */ `
      enable dual_source_blending;
      struct Output { @location(0) @blend_src(0) first: vec4f, @location(0) @blend_src(1) second: vec4f }
      @fragment fn main(${VARYINGS.color}) -> Output {
        return Output(color, vec4f(0.25, 0.5, 1, 0.125));
      }`,
  },
});

/** With S = (1, 0.5, 0.25, 0.5) and D = (0.5, 1, 0.75, 0.25). */
const DUAL_SOURCE: [source: GPUBlendFactor, destination: GPUBlendFactor, number[]][] = [
  ['src1', 'one-minus-src1', [0.625, 0.75, 0.25, 0.28125]],
  ['one-minus-src1-alpha', 'src1-alpha', [0.9375, 0.5625, 0.3125, 0.46875]],
];

for (const [srcFactor, dstFactor, expected] of DUAL_SOURCE) {
  gpuTest(`${srcFactor} and ${dstFactor} take the second output`, async (context) => {
    const program = dualSource(both({ srcFactor, dstFactor }));
    const picture = over([1, 0.5, 0.25, 0.5], [0.5, 1, 0.75, 0.25]);
    const { color } = await drawProgram(context.device, program, picture);
    expect(color).to.eql(expected);

    if (!context.adapter.features.has('dual-source-blending')) return;
    const device = await context.requestDevice({ requiredFeatures: ['dual-source-blending'] });
    const native = await drawNatively(device, program, picture);
    expectImage(color, [1, 1], () => native, { label: 'Beside the native pipeline, the image' });
  });
}

gpuTest('write masks and enables are dynamic, target by target', async ({ device }) => {
  const formats = ['rgba8unorm', 'bgra8unorm', 'rgb10a2unorm', 'rgba32float'] as const;
  const program: Program = {
    fragment: sameOnEach(formats.map((format) => ({ format, writeMask: 0b0010 }))),
    dynamicState: ['colorWriteMask', 'colorWriteEnable'],
  };
  const { colors } = await drawProgram(device, program, {
    ...over([1, 1, 1, 1], [0, 0, 0, 0]),
    setState(pass) {
      pass.setColorWriteMask(0, [0b1111, 0b0001, 0b1111, 0b1111]);
      pass.setColorWriteMask(2, [0b1100, 0b0101]);
      pass.setColorWriteEnable([false, true, true, true]);
    },
  });
  expect(colors).to.eql([
    [0, 0, 0, 0],
    [0, 0, 255, 0],
    [0, 0, 1023, 3],
    [1, 0, 1, 0],
  ]);
});
