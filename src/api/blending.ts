export type LogicOp =
  | 'clear'
  | 'and'
  | 'and-reverse'
  | 'copy'
  | 'and-inverted'
  | 'no-op'
  | 'xor'
  | 'or'
  | 'nor'
  | 'equivalent'
  | 'invert'
  | 'or-reverse'
  | 'copy-inverted'
  | 'or-inverted'
  | 'nand'
  | 'set';

/** The equations of Vulkan's advanced blending. */
export type AdvancedBlendOperation =
  | 'zero'
  | 'src'
  | 'dst'
  | `${'src' | 'dst'}-${'over' | 'in' | 'out' | 'atop'}`
  | 'xor'
  | 'multiply'
  | 'screen'
  | 'overlay'
  | 'darken'
  | 'lighten'
  | 'colordodge'
  | 'colorburn'
  | 'hardlight'
  | 'softlight'
  | 'difference'
  | 'exclusion'
  | 'invert'
  | 'invert-rgb'
  | 'lineardodge'
  | 'linearburn'
  | 'vividlight'
  | 'linearlight'
  | 'pinlight'
  | 'hardmix'
  | `hsl-${'hue' | 'saturation' | 'color' | 'luminosity'}`
  | 'plus'
  | 'plus-clamped'
  | 'plus-clamped-alpha'
  | 'plus-darker'
  | 'minus'
  | 'minus-clamped'
  | 'contrast'
  | 'invert-ovg'
  | 'red'
  | 'green'
  | 'blue';

export interface AdvancedBlendState {
  operation: AdvancedBlendOperation;
  /** Default true. */
  srcPremultiplied?: boolean;
  /** Default true. */
  dstPremultiplied?: boolean;
  /** Default 'uncorrelated'. */
  overlap?: 'uncorrelated' | 'conjoint' | 'disjoint';
}

export interface ColorTargetState extends GPUColorTargetState {
  /** In place of `blend`. */
  advancedBlend?: AdvancedBlendState;
}
