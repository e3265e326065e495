// Among opaque draws in a row, only the last fragment to pass at a sample shows, and it is the nearest.
// So a tile occluder may remove any other, across draws and pipelines.
import { DEPTH_STENCIL_SLOT } from '../../kernels/attachment-plan.js';
import type { FineFeatures } from '../../kernels/fine-features.js';
import { onlyGivesColors, replacesColors } from '../../kernels/hidden-fragments.js';
import { lowBits } from '../../math.js';
import type { DrawCall } from '../../pass/draw-call.js';
import type { Framebuffer } from '../../pass/framebuffer.js';
import { writesDepth } from '../../state/draw-state.js';

/** The factor that makes a nearer depth the lesser. */
const DEPTH_SIGNS: Partial<Record<GPUCompareFunction, number>> = {
  less: 1,
  'less-equal': 1,
  greater: -1,
  'greater-equal': -1,
};

/** 0 unless depth alone decides what the call shows. A query must count hidden samples too. */
export function depthSignOf(
  { attachments }: Framebuffer,
  { pipeline, state }: DrawCall,
  features: FineFeatures,
): number {
  const colors = attachments.filter(({ slot }) => slot !== DEPTH_STENCIL_SLOT).length;
  const usesStencil =
    state.stencilTestEnable && (features.stencilComparison || features.stencilWrites);
  const isOpaque =
    features.cullsOccluded &&
    writesDepth(state) &&
    !(features.observed || features.shadingRates || usesStencil || state.depthBoundsTestEnable) &&
    onlyGivesColors(pipeline.state) &&
    replacesColors(pipeline.state, state, colors);
  return isOpaque ? (DEPTH_SIGNS[state.depthCompareOp] ?? 0) : 0;
}

/** Whether an opaque call's primitives reach every sample inside their polygons and bounds. */
export function occludes({ pipeline, state }: DrawCall, features: FineFeatures): boolean {
  const { primitive, vertex, samples } = pipeline.state;
  return (
    primitive.shape === 'fill' &&
    !primitive.conservative &&
    !vertex.shader.outputs.builtins.has('clip_distances') &&
    (~state.sampleMask.mask & lowBits(samples)) === 0 &&
    !state.discardRectangleEnable &&
    !features.exclusiveScissor
  );
}
