import type { AdvancedBlendState } from 'fragops';
import { expect, test } from 'vitest';
import { advancedEquation } from '../../reference/framebuffer/advanced-equations.js';
import { encodeColor } from '../../reference/framebuffer/conversion.js';
import { COLOR_FORMATS } from '../../reference/framebuffer/formats.js';
import { logicOperation } from '../../reference/framebuffer/logic-operations.js';
import { exactly } from '../../reference/interval.js';
import { FRAGOPS_PRECISION } from '../../reference/precision.js';

// As straight colours the reds are 0.5 and 0.25.
test.each<[AdvancedBlendState, number, number]>([
  [{ operation: 'multiply' }, 0.125 * 0.375 + 0.5 * 0.125 + 0.25 * 0.375, 0.875],
  [{ operation: 'src-over', overlap: 'conjoint' }, 0.3125, 0.75],
  [{ operation: 'xor', overlap: 'disjoint' }, 0.25, 0.75],
  [{ operation: 'plus-darker' }, 0.1875, 1],
  [{ operation: 'src', srcPremultiplied: false, dstPremultiplied: false }, 0.25, 0.5],
])('%j gives red %f and alpha %f', (state, red, alpha) => {
  const result = advancedEquation(state, [0.25, 0, 0, 0.5], [0.1875, 0, 0, 0.75]);
  expect([result[0], result[3]]).toEqual([red, alpha]);
});

test('a logic operation works on the bits of a signed code', () => {
  const result = logicOperation('or-reverse', COLOR_FORMATS.r8snorm!, [exactly(1)], [exactly(5)]);
  expect(result).toEqual([exactly(-5)]);
});

test.each<[GPUTextureFormat, number[], number[]]>([
  ['rg8snorm', [-2, 0.25], [-127, 32]],
  ['rgb10a2unorm', [0.25, 1, 0, 0.6], [256, 1023, 0, 2]],
  ['rg16sint', [-40_000, 40_000], [-32_768, 32_767]],
  ['rg11b10ufloat', [1.01, 1.005, 1.01], [1 + 1 / 64, 1, 1]],
])('%s stores %j as %j', (format, color, stored) => {
  const encoded = encodeColor(COLOR_FORMATS[format]!, color.map(exactly), FRAGOPS_PRECISION);
  expect(encoded).toEqual(stored.map(exactly));
});
