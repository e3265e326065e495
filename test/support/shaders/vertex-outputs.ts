/** The built-in outputs that a scene's vertex stage may have. Each follows from `tag` or `color`. */
import type { ShadedVertex } from '../../reference/shader.js';

interface VertexOutput {
  builtin: string;
  type: string;
  expression: string;
  model(tag: number, color: readonly number[]): number | number[];
}

/** The viewports and layers that such a stage can reach. One primitive in seven aims past them. */
export const INDEXED_TARGETS = 3;

const INDEX_CHOICES = 2 * INDEXED_TARGETS + 1;

const targetIndex = (builtin: string, shift: number): VertexOutput => ({
  builtin,
  type: 'u32',
  expression: `(tag >> ${shift}u) % ${INDEX_CHOICES}u / 2u`,
  model: (tag) => ((tag >>> shift) % INDEX_CHOICES) >> 1,
});

export const VERTEX_OUTPUTS = {
  /** From below the least size to 10, and never on a tie between sixteenths. */
  pointSize: {
    builtin: 'point_size',
    type: 'f32',
    expression: 'f32(2u * (tag % 320u) + 1u) * 0.015625',
    model: (tag) => (2 * (tag % 320) + 1) / 64,
  },
  viewportIndex: targetIndex('viewport_index', 4),
  layer: targetIndex('layer', 12),
  primitiveShadingRate: {
    builtin: 'primitive_shading_rate',
    type: 'u32',
    expression: '(tag >> 20u) % 3u * 4u + (tag >> 24u) % 3u',
    model: (tag) => ((tag >>> 20) % 3) * 4 + ((tag >>> 24) % 3),
  },
  clipDistances: {
    builtin: 'clip_distances',
    type: 'array<f32, 3>',
    expression: 'array(color.b - 0.234375, 0.0, color.a - 0.109375)',
    model: (_, [, , blue, alpha]) => [blue! - 15 / 64, 0, alpha! - 7 / 64],
  },
  cullDistances: {
    builtin: 'cull_distances',
    type: 'array<f32, 2>',
    expression: 'array(color.r - 0.375, color.g - 0.375)',
    model: (_, [red, green]) => [red! - 0.375, green! - 0.375],
  },
} satisfies Partial<Record<keyof ShadedVertex, VertexOutput>>;

export type VertexOutputName = keyof typeof VERTEX_OUTPUTS;
