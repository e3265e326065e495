// Depth priming, so that a costly shader runs after visibility is settled, across draws too.
//
// In a run of opaque parts, only the last fragment to pass at a sample shows, and it is the nearest.
// So the costly parts can first draw their depth alone, a step behind the true one. The nearest
// fragment still passes, and hardly any other does.
import { COMPONENTS } from '../formats/color-formats.js';
import { writtenTargets } from '../kernels/color-output-values.js';
import { DEPTH_STENCIL_SLOT } from '../kernels/attachment-plan.js';
import type { DrawCall } from '../pass/draw-call.js';
import type { Framebuffer } from '../pass/framebuffer.js';
import { writesDepth } from '../state/draw-state.js';

const DIRECTIONS: Partial<Record<GPUCompareFunction, string>> = {
  less: 'less',
  'less-equal': 'less',
  greater: 'greater',
  'greater-equal': 'greater',
};

function replacesEveryColor({ attachments }: Framebuffer, { pipeline, state }: DrawCall): boolean {
  const replaced = writtenTargets(pipeline.state).filter(
    ({ location, format, blend, advancedBlend }) =>
      !(blend ?? advancedBlend) &&
      state.colorWriteEnable[location] !== false &&
      format.channels.every(
        ({ name }) => (state.colorWriteMask[location] ?? 0) & (1 << COMPONENTS.indexOf(name)),
      ),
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

/** What the parts of a run share: which way is near, and which samples decide a colour. */
function opaqueKind(framebuffer: Framebuffer, call: DrawCall): string | null {
  const { state } = call;
  const direction = DIRECTIONS[state.depthCompareOp];
  const isOpaque =
    writesDepth(state) && dependsOnDepthAlone(call) && replacesEveryColor(framebuffer, call);
  return direction && isOpaque ? `${direction} ${state.coverageReductionMode}` : null;
}

export interface FineStep<Part> {
  readonly part: Part;
  readonly primesDepth: boolean;
}

/** The fine dispatches of a batch, in order. */
export function fineSteps<Part extends { readonly call: DrawCall }>(
  framebuffer: Framebuffer,
  parts: readonly Part[],
): FineStep<Part>[] {
  const isCostly = ({ call }: Part): boolean => call.fine.features.filtersHiddenPixels;
  const mayPrime = parts.some(isCostly);
  const runs: { kind: string | null; parts: Part[] }[] = [];
  for (const part of parts) {
    const kind = mayPrime ? opaqueKind(framebuffer, part.call) : null;
    const last = runs.at(-1);
    if (last?.kind === kind) last.parts.push(part);
    else runs.push({ kind, parts: [part] });
  }
  return runs.flatMap(({ kind, parts: run }) => [
    ...(kind ? run.filter(isCostly) : []).map((part) => ({ part, primesDepth: true })),
    ...run.map((part) => ({ part, primesDepth: false })),
  ]);
}
