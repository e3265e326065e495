// Which parts of the fine kernel a pipeline needs. A part that is off emits no code.
import type { Rate } from '../state/final-rate.js';
import type { FragmentStage, PipelineState } from '../state/pipeline-state.js';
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
  | ('countsSamples' | 'countsFragments' | 'countsOverdraw' | 'trace')
  | ('transformed' | 'densityMap' | 'perPixelRates')
> & {
  /** See src/pipeline/base-level-shaders.ts. */
  readonly shaderVersion: number;
};

export const PLAIN_VARIANT: FineVariant = {
  countsSamples: false,
  countsFragments: false,
  countsOverdraw: false,
  trace: false,
  transformed: false,
  densityMap: false,
  perPixelRates: false,
  shaderVersion: 0,
};

/** A trace and statistics describe the program, so their draws take no short cut past an operation. */
export function isObserved({ trace, countsFragments }: FineVariant): boolean {
  return trace || countsFragments;
}

/** The two halves of deferred shading. See shaders/visibility/pending-samples.wgsl. */
export type FineRole = 'draws' | 'defers-shading' | 'shades-visible';

type PlainFeatures = FineVariant &
  TestFeatures &
  ShaderFeatures &
  SampleFeatures &
  CoverageFeatures;

export type FineFeatures = PlainFeatures &
  Switches<'observed' | 'fastPaths'> &
  Switches<'holdsQuad' | 'defersShading' | 'shadesVisible' | 'cullsOccluded'>;

/** The inputs that depend on a lane's coverage, and not on its place alone. */
const COVERAGE_INPUTS = ['helper_invocation', 'sample_mask', 'fully_covered'];

export function seesCoverage({ shader: { inputs } }: FragmentStage): boolean {
  return (
    COVERAGE_INPUTS.some((it) => inputs.builtins.has(it)) ||
    [...inputs.locations, ...inputs.barycentrics].some((it) => it.sampling === 'centroid')
  );
}

/** Whether a quad's four fragments must be in hand at once. See shaders/fine/quads.wgsl. */
function holdsQuad({ fragment }: PipelineState, features: PlainFeatures): boolean {
  if (!fragment || !features.quads) return false;
  const { slicesShader, severalInvocations, perPixelRates } = features;
  return !slicesShader || seesCoverage(fragment) || severalInvocations || perPixelRates;
}

export function fineFeatures(
  pipeline: PipelineState,
  variant: FineVariant,
  role: FineRole,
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
    observed: isObserved(variant),
    holdsQuad: holdsQuad(pipeline, features),
    defersShading: role === 'defers-shading',
    shadesVisible: role === 'shades-visible',
    wholePixels: features.wholePixels && role !== 'shades-visible',
    fastPaths,
    cullsOccluded: fastPaths && features.depthWrites,
  };
}
