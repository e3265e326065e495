// Each list is in the order of Vulkan's values, which the kernels use.

export const COMPARE_OPS = [
  'never',
  'less',
  'equal',
  'less-equal',
  'greater',
  'not-equal',
  'greater-equal',
  'always',
] as const;

export const STENCIL_OPS = [
  'keep',
  'zero',
  'replace',
  'increment-clamp',
  'decrement-clamp',
  'invert',
  'increment-wrap',
  'decrement-wrap',
] as const;

export const DISCARD_RECTANGLE_MODES = ['inclusive', 'exclusive'] as const;
export const COVERAGE_REDUCTION_MODES = ['merge', 'truncate'] as const;
export const COVERAGE_MODULATION_MODES = ['none', 'rgb', 'alpha', 'rgba'] as const;

export const FRAGMENT_OPERATIONS = [
  'discard-rectangles-test',
  'scissor-test',
  'exclusive-scissor-test',
  'sample-mask-test',
  'fragment-shading',
  'multisample-coverage',
  'depth-bounds-test',
  'stencil-test',
  'depth-test',
  'representative-fragment-test',
  'sample-counting',
  'coverage-to-color',
  'coverage-reduction',
  'coverage-modulation',
] as const;

export const LOGIC_OPS = [
  'clear',
  'and',
  'and-reverse',
  'copy',
  'and-inverted',
  'no-op',
  'xor',
  'or',
  'nor',
  'equivalent',
  'invert',
  'or-reverse',
  'copy-inverted',
  'or-inverted',
  'nand',
  'set',
] as const;

export const CULL_MODES = ['none', 'front', 'back', 'front-and-back'] as const;
export const FRONT_FACES = ['ccw', 'cw'] as const;
export const COMBINER_OPS = ['keep', 'replace', 'min', 'max', 'mul'] as const;
export const COARSE_RATES = ['2x1', '1x2', '2x2', '4x2', '2x4', '4x4'] as const;

export const PALETTE_ENTRIES = [
  'no-invocations',
  '16-per-pixel',
  '8-per-pixel',
  '4-per-pixel',
  '2-per-pixel',
  '1x1',
  ...COARSE_RATES,
] as const;

// prettier-ignore
export const ADVANCED_BLEND_OPS = [
  'zero', 'src', 'dst', 'src-over', 'dst-over', 'src-in', 'dst-in', 'src-out', 'dst-out',
  'src-atop', 'dst-atop', 'xor', 'multiply', 'screen', 'overlay', 'darken', 'lighten',
  'colordodge', 'colorburn', 'hardlight', 'softlight', 'difference', 'exclusion', 'invert',
  'invert-rgb', 'lineardodge', 'linearburn', 'vividlight', 'linearlight', 'pinlight', 'hardmix',
  'hsl-hue', 'hsl-saturation', 'hsl-color', 'hsl-luminosity', 'plus', 'plus-clamped',
  'plus-clamped-alpha', 'plus-darker', 'minus', 'minus-clamped', 'contrast', 'invert-ovg',
  'red', 'green', 'blue',
] as const;
