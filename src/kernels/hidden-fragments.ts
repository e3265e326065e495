// When nothing can tell whether a hidden fragment was shaded. Deferred shading and tile occluders
// both rest on this.
import type { DynamicStateName } from '../api/pipeline-descriptor.js';
import { DYNAMIC_STATE_NAMES, type DrawState } from '../state/draw-state.js';
import { colorTargets, type PipelineState } from '../state/pipeline-state.js';
import { maskFlag, unblendedTargets, writtenTargets } from './color-output-values.js';
import { fineFeatures, PLAIN_VARIANT, seesCoverage } from './fine-features.js';
import { possibleRates } from './rate-values.js';
import type { Settings } from './tuning.js';

/** These only take samples away, or move them, and ask nothing of the shader. */
const HARMLESS_SWITCHES: readonly DynamicStateName[] = [
  ...(['discardRectangleEnable', 'exclusiveScissorEnable', 'lineStippleEnable'] as const),
  ...(['depthTestEnable', 'depthWriteEnable', 'depthBiasEnable', 'depthBoundsTestEnable'] as const),
  ...(['stencilTestEnable', 'sampleLocationsEnable'] as const),
];
/** Any other switch counts as an observer, so that a new operation is safe until it is listed. */
const OBSERVING_SWITCHES = DYNAMIC_STATE_NAMES.filter(
  (name) => name.endsWith('Enable') && !HARMLESS_SWITCHES.includes(name),
);
const OBSERVING_STATES = [
  ...OBSERVING_SWITCHES,
  'coverageModulationMode',
  'colorWriteMask',
] as const;

/** Whether the shader gives colours and does nothing else. A pipeline with none counts too. */
export function onlyGivesColors({ fragment }: PipelineState): boolean {
  if (!fragment) return true;
  const { effects, inputs, outputs } = fragment.shader;
  const readsAttachments =
    effects.colorReads.length > 0 || effects.readsDepth || effects.readsStencil;
  const hasEffects = effects.discards || effects.writesStorage || outputs.builtins.size > 0;
  const seesTests = fragment.postDepthCoverage || inputs.builtins.has('helper_invocation');
  return !(readsAttachments || hasEffects || seesTests);
}

function isUnobserved(state: DrawState): boolean {
  const modulates = state.coverageModulationMode !== 'none';
  return !modulates && OBSERVING_SWITCHES.every((name) => state[name] !== true);
}

/** Whether a sample that passes the tests takes the shader's colours whole, in `count` attachments. */
export function replacesColors(pipeline: PipelineState, state: DrawState, count: number): boolean {
  const replaced = unblendedTargets(pipeline).filter(
    ({ location, format }) =>
      state.colorWriteEnable[location] !== false &&
      format.channels.every((it) => (state.colorWriteMask[location] ?? 0) & maskFlag(it)),
  );
  return replaced.length === count && isUnobserved(state);
}

/** 'ordered' runs the shader in the fine kernel, 'deferred' after it, and 'skipped' never. */
export type Shading = 'ordered' | 'deferred' | 'skipped';

/** The best that any draw with the pipeline can have. */
export function bestShading(pipeline: PipelineState, settings: Settings): Shading {
  const { fragment } = pipeline;
  if (!settings.fastPaths || !fragment || !onlyGivesColors(pipeline)) return 'ordered';
  const features = fineFeatures(pipeline, PLAIN_VARIANT, 'draws', possibleRates(pipeline), true);
  if (features.shadingRates || features.smoothAlpha) return 'ordered';
  if (writtenTargets(pipeline).length === 0) return 'skipped';
  // The shade kernel knows which colour samples show a fragment, and no more of its coverage.
  const needsSamples =
    seesCoverage(fragment) ||
    features.severalInvocations ||
    features.shaderReadsSamples ||
    features.customLocations;
  const gains = features.depthTest && fragment.shader.effects.cost >= settings.minDeferredCost;
  return gains && !needsSamples ? 'deferred' : 'ordered';
}

export function allowsShading(
  pipeline: PipelineState,
  state: DrawState,
  shading: Shading,
): boolean {
  return shading === 'deferred'
    ? replacesColors(pipeline, state, colorTargets(pipeline).length)
    : isUnobserved(state);
}

/** Whether `allowsShading` is the same for every draw. */
export function hasStaticShading({ dynamic }: PipelineState): boolean {
  return !OBSERVING_STATES.some((name) => dynamic.has(name));
}
