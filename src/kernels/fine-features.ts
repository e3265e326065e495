// Which parts of the fine kernel a pipeline needs. A part that is off emits no code.
import type { Rate } from '../state/final-rate.js';
import type { PipelineState } from '../state/pipeline-state.js';
import type { Switches } from '../templates/expand.js';
import {
  shaderFeatures,
  testFeatures,
  type ShaderFeatures,
  type TestFeatures,
} from './operation-features.js';
import {
  coverageFeatures,
  sampleFeatures,
  type CoverageFeatures,
  type SampleFeatures,
} from './sample-features.js';

/** What a pass adds to a pipeline's kernel. Each variant is compiled when a pass first needs it. */
export type FineVariant = Switches<
  'countsSamples' | 'trace' | 'transformed' | 'densityMap' | 'perPixelRates' | 'primesDepth'
>;

type PlainFeatures = FineVariant &
  TestFeatures &
  ShaderFeatures &
  SampleFeatures &
  CoverageFeatures;

export type FineFeatures = PlainFeatures &
  Switches<'holdsQuad' | 'filtersHiddenPixels' | 'cullsOccluded' | 'mayVectorDepth'>;

/** In estimated operations. From here on, a second depth test costs little beside the shader. */
const MIN_COSTLY_SHADER = 400;

/** See shaders/fine/hidden-pixels.wgsl. */
function gainsFromFilter({ fragment }: PipelineState, features: PlainFeatures): boolean {
  const { effects } = fragment?.shader ?? {};
  const { replacesDepth, overrideCoverage, shadingRates, trace } = features;
  return (
    effects !== undefined &&
    effects.cost >= MIN_COSTLY_SHADER &&
    features.depthTest &&
    !(effects.writesStorage || trace || replacesDepth || overrideCoverage || shadingRates)
  );
}

/** The inputs that depend on a lane's coverage, and not on its place alone. */
const COVERAGE_INPUTS = ['helper_invocation', 'sample_mask', 'fully_covered'];

/** Whether a quad's four fragments must be in hand at once. See shaders/fine/quads.wgsl. */
function holdsQuad({ fragment }: PipelineState, features: PlainFeatures): boolean {
  if (!fragment || !features.quads) return false;
  const { builtins, locations, barycentrics } = fragment.shader.inputs;
  const seesCoverage =
    COVERAGE_INPUTS.some((it) => builtins.has(it)) ||
    [...locations, ...barycentrics].some((it) => it.sampling === 'centroid');
  return (
    !features.slicesShader || seesCoverage || features.severalInvocations || features.perPixelRates
  );
}

/** Nothing else touches the attachment, and a fragment is one pixel. */
function hasPlainDepthTest(features: PlainFeatures): boolean {
  const { stencilComparison, stencilWrites, depthBoundsTest, readsDepth, readsStencil } = features;
  const isShared =
    stencilComparison || stencilWrites || depthBoundsTest || readsDepth || readsStencil;
  return features.depthTest && !(isShared || features.shadingRates || features.trace);
}

export function fineFeatures(
  pipeline: PipelineState,
  variant: FineVariant,
  rates: readonly Rate[],
  fastPaths: boolean,
): FineFeatures {
  const shader = shaderFeatures(pipeline);
  const features = {
    ...variant,
    ...testFeatures(pipeline),
    ...shader,
    ...sampleFeatures(pipeline, rates),
    ...coverageFeatures(pipeline, variant, shader),
  };
  return {
    ...features,
    holdsQuad: holdsQuad(pipeline, features),
    filtersHiddenPixels: fastPaths && gainsFromFilter(pipeline, features),
    mayVectorDepth: fastPaths && hasPlainDepthTest(features),
    cullsOccluded: fastPaths && features.depthWrites,
  };
}
