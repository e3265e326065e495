import { describe, expect, test } from 'vitest';
import { blend } from '../../reference/framebuffer/blending.js';
import { encodeColor } from '../../reference/framebuffer/conversion.js';
import { COLOR_FORMATS } from '../../reference/framebuffer/formats.js';
import { Image } from '../../reference/framebuffer/image.js';
import { resolveColor } from '../../reference/framebuffer/resolve.js';
import { exactly } from '../../reference/interval.js';
import { FRAGOPS_PRECISION } from '../../reference/precision.js';
import type { DrawState } from '../../reference/state.js';
import { fullCover } from '../../support/shapes.js';
import { render, valuesOf } from './small-scenes.js';

const PIXEL = [1, 1] as const;

describe('reduction and modulation', () => {
  // Of eight samples, colour sample 0 has sample 1 alone, and colour sample 1 has three.
  const sampleMask = 0b1101_0010;
  test.each<[Partial<DrawState>, number[]]>([
    [{}, [255, 255, 255, 255]],
    [{ coverageModulation: { mode: 'rgb' } }, [64, 255, 191, 255]],
    [{ coverageModulation: { mode: 'alpha' } }, [255, 64, 255, 191]],
    [{ coverageModulation: { mode: 'rgba', table: [0.2, 0, 7, 0] } }, [51, 51, 255, 255]],
    [{ coverageModulation: { mode: 'rgba' }, coverageReduction: 'truncate' }, [0, 0, 255, 255]],
  ])('white under %j gives the blues and alphas %j', (state, expected) => {
    const { color } = render(
      { size: PIXEL, color: { format: 'rgba8unorm', sampleCount: 2 } },
      { vertices: fullCover(), state: { rasterizationSamples: 8, sampleMask, ...state } },
    );
    expect(valuesOf(color).filter((_, index) => index % 4 >= 2)).toEqual(expected);
  });

  test.each([
    ['r8uint', 0x81],
    ['r8sint', -127],
    ['r32sint', 0x8081],
  ] as const)('coverage to colour gives %s the low bits of the mask', (format, expected) => {
    const state = {
      rasterizationSamples: 16,
      sampleMask: 0x8081,
      coverageToColor: { location: 0 },
    };
    const { color } = render({ size: PIXEL, color: { format } }, { vertices: fullCover(), state });
    expect(valuesOf(color)).toEqual([expected]);
  });
});

describe('blending', () => {
  const operands = {
    src: [0.5, 0, 0, 0.75].map(exactly),
    dst: [0.25, 0, 0, 0.5].map(exactly),
    constant: [0.125, 0, 0, 1].map(exactly),
  };
  test.each<[GPUBlendOperation, GPUBlendFactor, GPUBlendFactor, number, number]>([
    ['add', 'src-alpha', 'one-minus-src-alpha', 0.4375, 0.6875],
    ['subtract', 'dst', 'constant', 0.09375, -0.125],
    ['reverse-subtract', 'src-alpha-saturated', 'one-minus-dst-alpha', -0.125, -0.5],
    ['min', 'zero', 'zero', 0.25, 0.5],
    ['max', 'zero', 'zero', 0.5, 0.75],
  ])('%s of %s and %s', (operation, srcFactor, dstFactor, red, alpha) => {
    const component = { operation, srcFactor, dstFactor };
    const exact = { ...FRAGOPS_PRECISION, color: 0 };
    const result = blend({ color: component, alpha: component }, operands, exact);
    expect([result[0], result[3]]).toEqual([exactly(red), exactly(alpha)]);
  });

  test('the write mask goes by channel, whatever the stored order', () => {
    const { color } = render(
      { size: PIXEL, color: { format: 'bgra8unorm' } },
      { vertices: fullCover(), state: { targets: [{ writeMask: 0b0001 }] } },
    );
    expect(valuesOf(color)).toEqual([0, 0, 255, 0]);
  });
});

describe('conversion', () => {
  const encode = (format: GPUTextureFormat, color: number[]) =>
    encodeColor(COLOR_FORMATS[format]!, color.map(exactly), FRAGOPS_PRECISION).map(
      ({ low, high }) => (low === high ? low : [low, high]),
    );

  test('a normalized value has one code, and a tie two', () => {
    expect(encode('rgba8unorm', [-1, 0.499, 0.5, 2])).toEqual([0, 127, [127, 128], 255]);
  });

  test('sRGB bends colour but not alpha', () => {
    expect(encode('rgba8unorm-srgb', [0.002, 0.25, 1, 0.2])).toEqual([7, 137, 255, 51]);
  });

  test('a 16-bit float is the nearest one, and a tie either', () => {
    expect(encode('rgba16float', [1.0004, 1.0006, 1 + 2 ** -11, 1])).toEqual([
      1,
      1 + 2 ** -10,
      [1, 1 + 2 ** -10],
      1,
    ]);
  });

  test.each([
    ['rgba8unorm-srgb', [0, 0, 0, 0, 255, 0, 0, 254, 0, 0, 0, 0, 0, 0, 0, 2], [137, 0, 0, 64]],
    ['r8uint', [9, 1, 1, 1], [9]],
  ] as const)('resolving %s', (name, samples, expected) => {
    const shape = { width: 1, height: 1, components: expected.length };
    const image = new Image({ ...shape, sampleCount: 4 }, samples);
    const target = new Image({ ...shape, sampleCount: 1 });
    const area = { x: 0, y: 0, width: 1, height: 1 };
    resolveColor({ format: COLOR_FORMATS[name]!, image }, target, area, FRAGOPS_PRECISION);
    expect(valuesOf(target)).toEqual(expected);
  });
});
