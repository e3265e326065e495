// In a run of opaque parts, only the last fragment to pass at a sample shows, and it is the nearest.
// So tile occluders and depth priming may remove any other, across draws and pipelines.
//
// A part is judged by its first call, so nothing here may read a state that its calls need not share.
// merging.ts lists those.
import { DEPTH_STENCIL_SLOT } from '../kernels/attachment-plan.js';
import { maskFlag, unblendedTargets } from '../kernels/color-output-values.js';
import { lowBits } from '../math.js';
import type { DrawCall } from '../pass/draw-call.js';
import type { Framebuffer } from '../pass/framebuffer.js';
import { writesDepth } from '../state/draw-state.js';

/** The factor that makes a nearer depth the lesser. */
const DEPTH_SIGNS: Partial<Record<GPUCompareFunction, number>> = {
  less: 1,
  'less-equal': 1,
  greater: -1,
  'greater-equal': -1,
};

export interface PartRun<Part> {
  /** 0 for parts that are not opaque. */
  readonly depthSign: number;
  readonly parts: Part[];
}

function replacesEveryColor({ attachments }: Framebuffer, { pipeline, state }: DrawCall): boolean {
  const replaced = unblendedTargets(pipeline.state).filter(
    ({ location, format }) =>
      state.colorWriteEnable[location] !== false &&
      format.channels.every((it) => (state.colorWriteMask[location] ?? 0) & maskFlag(it)),
  );
  const colors = attachments.filter(({ slot }) => slot !== DEPTH_STENCIL_SLOT);
  return !state.logicOpEnable && replaced.length === colors.length;
}

/** Nothing but depth decides which samples it writes, and nothing else tells which passed. */
function dependsOnDepthAlone({ pipeline, state, fine: { features } }: DrawCall): boolean {
  const { effects, inputs, outputs } = pipeline.state.fragment?.shader ?? {};
  const observers = [
    effects?.discards,
    effects?.writesStorage,
    effects?.colorReads.length,
    inputs?.builtins.has('helper_invocation'),
    outputs?.builtins.size,
    features.readsDepth,
    features.postDepthCoverage,
    features.countsSamples,
    features.trace,
    features.shadingRates,
    features.coverageModulation && state.coverageModulationMode !== 'none',
    state.alphaToCoverageEnable,
    state.coverageToColorEnable,
    state.depthBoundsTestEnable,
    state.representativeFragmentTestEnable,
    state.stencilTestEnable && (features.stencilComparison || features.stencilWrites),
  ];
  return !observers.some(Boolean);
}

function depthSignOf(framebuffer: Framebuffer, call: DrawCall): number {
  const isOpaque =
    call.fine.features.cullsOccluded &&
    writesDepth(call.state) &&
    dependsOnDepthAlone(call) &&
    replacesEveryColor(framebuffer, call);
  return isOpaque ? (DEPTH_SIGNS[call.state.depthCompareOp] ?? 0) : 0;
}

/** Whether an opaque call's primitives reach every sample inside their polygons and bounds. */
export function occludes({ pipeline, state, fine }: DrawCall): boolean {
  const { primitive, vertex, samples } = pipeline.state;
  return (
    primitive.shape === 'fill' &&
    !primitive.conservative &&
    !vertex.shader.outputs.builtins.has('clip_distances') &&
    (~state.sampleMask.mask & lowBits(samples)) === 0 &&
    !state.discardRectangleEnable &&
    !fine.features.exclusiveScissor
  );
}

/** The parts of a run also agree in which samples decide a colour sample. */
export function opaqueRuns<Part extends { readonly call: DrawCall }>(
  framebuffer: Framebuffer,
  parts: readonly Part[],
): PartRun<Part>[] {
  const runs: PartRun<Part>[] = [];
  for (const part of parts) {
    const depthSign = depthSignOf(framebuffer, part.call);
    const last = runs.at(-1);
    const reduction = last?.parts[0]?.call.state.coverageReductionMode;
    if (last?.depthSign === depthSign && reduction === part.call.state.coverageReductionMode)
      last.parts.push(part);
    else runs.push({ depthSign, parts: [part] });
  }
  return runs;
}
