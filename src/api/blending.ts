/** A bitwise operation on the shader's colour and the stored one. */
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

/** How the source and the destination are taken to share a pixel. */
export type BlendOverlap = 'uncorrelated' | 'conjoint' | 'disjoint';

/** Blends by one equation for all four components. The format cannot be an integer one. */
export interface AdvancedBlendState {
  operation: AdvancedBlendOperation;
  /** Whether the shader's colour is multiplied by its alpha already. Default true. */
  srcPremultiplied?: boolean;
  /** The same for the stored colour. Default true. */
  dstPremultiplied?: boolean;
  /** Default `'uncorrelated'`. */
  overlap?: BlendOverlap;
}

/** Every float and normalized format blends, and the `src1` factors need no device feature. */
export interface ColorTargetState extends GPUColorTargetState {
  /** In place of `blend`. */
  advancedBlend?: AdvancedBlendState;
}
