import type { Stage } from '../stage-interface.js';

export type Direction = 'inputs' | 'outputs';

/** The WGSL type of each built-in value. `array<f32>` stands for `array<f32, n>`. */
export const BUILTIN_TYPES: Readonly<
  Record<Stage, Readonly<Record<Direction, Readonly<Record<string, string>>>>>
> = {
  vertex: {
    inputs: { vertex_index: 'u32', instance_index: 'u32', view_index: 'u32' },
    outputs: {
      position: 'vec4<f32>',
      point_size: 'f32',
      viewport_index: 'u32',
      layer: 'u32',
      primitive_shading_rate: 'u32',
      clip_distances: 'array<f32>',
      cull_distances: 'array<f32>',
    },
  },
  fragment: {
    inputs: {
      position: 'vec4<f32>',
      front_facing: 'bool',
      sample_index: 'u32',
      sample_mask: 'u32',
      primitive_index: 'u32',
      view_index: 'u32',
      viewport_index: 'u32',
      layer: 'u32',
      point_coord: 'vec2<f32>',
      barycentric: 'vec3<f32>',
      barycentric_no_perspective: 'vec3<f32>',
      sample_position: 'vec2<f32>',
      fragment_size: 'vec2<u32>',
      invocations_per_pixel: 'u32',
      fully_covered: 'bool',
      helper_invocation: 'bool',
    },
    outputs: { frag_depth: 'f32', sample_mask: 'u32', stencil_ref: 'u32' },
  },
};

/** The built-ins that are interpolated like a varying, and how. */
export const BARYCENTRICS: ReadonlyMap<string, 'perspective' | 'linear'> = new Map([
  ['barycentric', 'perspective'],
  ['barycentric_no_perspective', 'linear'],
]);

/** Of `clip_distances`, and of `cull_distances`. */
export const MAX_DISTANCES = 8;

/** Those that every device's compiler knows. */
const CORE_BUILTINS = new Set([
  'vertex_index',
  'instance_index',
  'position',
  'front_facing',
  'sample_index',
  'sample_mask',
  'frag_depth',
]);

export function isExtensionBuiltin(name: string): boolean {
  const tables = Object.values(BUILTIN_TYPES).flatMap(({ inputs, outputs }) => [inputs, outputs]);
  return !CORE_BUILTINS.has(name) && tables.some((table) => Object.hasOwn(table, name));
}

/** As in `@builtin(frag_depth, less)`. The mode only permits a shortcut, which the kernels forgo. */
export function hasDepthMode(words: readonly string[]): boolean {
  return ['frag_depth,less', 'frag_depth,greater'].includes(words.join());
}

export const IO_ATTRIBUTES: ReadonlySet<string> = new Set([
  'builtin',
  'location',
  'blend_src',
  'interpolate',
  'invariant',
]);
