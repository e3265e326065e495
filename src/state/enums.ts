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
