// Which parts of the fine kernel a pipeline needs. A part that is off emits no code.
import { lowBits } from '../math.js';
import { changesStencil } from '../state/draw-state.js';
import { hasEarlyTests } from '../state/fragment-stage.js';
import { hasMixedSamples, invocationsFor, shaderReadsSamples } from '../state/multisample.js';
import { mayHave, type PipelineState } from '../state/pipeline-state.js';
import { coversWholePixels } from '../state/primitive.js';
import { possibleRates } from './rate-values.js';

type Switches<Name extends string> = { readonly [Key in Name]: boolean };

/** What a pass adds to a pipeline's kernel. Each variant is compiled when a pass first needs it. */
export type FineVariant = Switches<
  'countsSamples' | 'trace' | 'transformed' | 'densityMap' | 'perPixelRates' | 'primesDepth'
>;

type TestFeatures = Switches<
  | 'discardRectangles'
  | 'exclusiveScissor'
  | 'sampleMask'
  | 'depthBoundsTest'
  | 'stencilComparison'
  | 'stencilWrites'
  | 'depthTest'
  | 'depthWrites'
  | 'representativeFragmentTest'
>;

type ShaderFeatures = Switches<
  | 'hasShader'
  | 'quads'
  | 'discards'
  | 'readsDepth'
  | 'readsStencil'
  | 'replacesDepth'
  | 'replacesStencilReference'
  | 'writesSampleMask'
  | 'overrideCoverage'
  | 'postDepthCoverage'
  | 'alphaToCoverage'
  | 'alphaToOne'
  | 'smoothAlpha'
  | 'readsSampleMask'
>;

type SampleFeatures = { readonly invocations: number } & Switches<
  | 'multisampled'
  | 'mixedSamples'
  | 'shaderReadsSamples'
  | 'severalInvocations'
  | 'supersamples'
  | 'coverageModulation'
  | 'coverageModulationTable'
>;

type CoverageFeatures = Switches<
  | 'shadingRates'
  | 'coarse'
  | 'reordersCoverage'
  | 'customLocations'
  | 'movingSamples'
  | 'wholePixels'
>;

export type FineFeatures = FineVariant &
  TestFeatures &
  ShaderFeatures &
  SampleFeatures &
  CoverageFeatures &
  Switches<'filtersHiddenPixels' | 'cullsOccluded'>;

/** In estimated operations. From here on, a second depth test costs little beside the shader. */
const MIN_COSTLY_SHADER = 400;

function testFeatures(pipeline: PipelineState): TestFeatures {
  const { depthStencil, fragment, samples } = pipeline;
  const hasDepth = Boolean(depthStencil?.format.depth);
  const depth = hasDepth && mayHave(pipeline, 'depthTestEnable');
  const stencil = Boolean(depthStencil?.format.stencil) && mayHave(pipeline, 'stencilTestEnable');
  const depthWrites = depth && mayHave(pipeline, 'depthWriteEnable');
  const all = lowBits(samples);
  return {
    discardRectangles: mayHave(pipeline, 'discardRectangleEnable'),
    exclusiveScissor: mayHave(pipeline, 'exclusiveScissorEnable', (list) => list.includes(true)),
    sampleMask: mayHave(pipeline, 'sampleMask', ({ mask }) => (mask & all) !== all),
    depthBoundsTest: hasDepth && mayHave(pipeline, 'depthBoundsTestEnable'),
    stencilComparison:
      stencil &&
      mayHave(pipeline, 'stencilOp', (faces) => faces.some((it) => it.compareOp !== 'always')),
    stencilWrites:
      stencil &&
      mayHave(pipeline, 'stencilOp', (faces) => faces.some(changesStencil)) &&
      mayHave(pipeline, 'stencilWriteMask', (masks) => masks.some(Boolean)),
    depthTest:
      depthWrites || (depth && mayHave(pipeline, 'depthCompareOp', (it) => it !== 'always')),
    depthWrites,
    representativeFragmentTest:
      !!fragment &&
      hasEarlyTests(fragment) &&
      mayHave(pipeline, 'representativeFragmentTestEnable'),
  };
}

function shaderFeatures(pipeline: PipelineState): ShaderFeatures {
  const { fragment } = pipeline;
  const { effects, inputs, outputs } = fragment?.shader ?? {};
  const writes = (builtin: string): boolean => outputs?.builtins.has(builtin) ?? false;
  const testsFollow = !!fragment && !hasEarlyTests(fragment);
  const hasAlpha = !!outputs?.locations.some((it) => it.location === 0 && it.scalar === 'f32');
  return {
    hasShader: fragment !== null,
    quads: effects?.needsQuads ?? false,
    discards: effects?.discards ?? false,
    readsDepth: effects?.readsDepth ?? false,
    readsStencil: effects?.readsStencil ?? false,
    replacesDepth: testsFollow && writes('frag_depth'),
    replacesStencilReference: testsFollow && writes('stencil_ref'),
    writesSampleMask: writes('sample_mask'),
    overrideCoverage: writes('sample_mask') && !!fragment?.overrideCoverage,
    postDepthCoverage: fragment?.postDepthCoverage ?? false,
    alphaToCoverage: hasAlpha && mayHave(pipeline, 'alphaToCoverageEnable'),
    alphaToOne: hasAlpha && mayHave(pipeline, 'alphaToOneEnable'),
    smoothAlpha: hasAlpha && pipeline.primitive.lineMode === 'rectangular-smooth',
    readsSampleMask: inputs?.builtins.has('sample_mask') ?? false,
  };
}

function sampleFeatures(pipeline: PipelineState): SampleFeatures {
  const invocations = Math.max(...possibleRates(pipeline).map((rate) => rate.invocations));
  const mixedSamples = hasMixedSamples(pipeline);
  const coverageModulationTable = mayHave(pipeline, 'coverageModulationTableEnable');
  return {
    invocations,
    multisampled: pipeline.samples > 1,
    mixedSamples,
    shaderReadsSamples: shaderReadsSamples(pipeline),
    severalInvocations: invocations > 1,
    supersamples:
      !shaderReadsSamples(pipeline) || invocationsFor(pipeline, pipeline.minSampleShading) > 1,
    coverageModulation:
      (mixedSamples || coverageModulationTable) &&
      mayHave(pipeline, 'coverageReductionMode', (mode) => mode === 'merge') &&
      mayHave(pipeline, 'coverageModulationMode', (mode) => mode !== 'none'),
    coverageModulationTable,
  };
}

function coverageFeatures(
  pipeline: PipelineState,
  { densityMap }: FineVariant,
  shader: ShaderFeatures,
): CoverageFeatures {
  const hasKhrRate = mayHave(
    pipeline,
    'fragmentShadingRate',
    ({ size, combinerOps }) => size[0] * size[1] > 1 || combinerOps.some((it) => it !== 'keep'),
  );
  const coarse = !densityMap && (hasKhrRate || mayHave(pipeline, 'shadingRateImageEnable'));
  const showsMask =
    shader.readsSampleMask || shader.writesSampleMask || mayHave(pipeline, 'coverageToColorEnable');
  const hasOwnOrder = mayHave(
    pipeline,
    'coarseSampleOrder',
    (it) => it !== 'default' && it !== 'pixel-major',
  );
  const customLocations = mayHave(pipeline, 'sampleLocationsEnable');
  const wholePixels = coversWholePixels(pipeline.primitive);
  return {
    shadingRates: coarse || densityMap,
    coarse,
    reordersCoverage: coarse && showsMask && (hasKhrRate || hasOwnOrder),
    customLocations,
    movingSamples: !wholePixels && (customLocations || densityMap),
    wholePixels,
  };
}

/** See shaders/fine/hidden-pixels.wgsl. */
function gainsFromFilter(
  { fragment }: PipelineState,
  features: Omit<FineFeatures, 'filtersHiddenPixels' | 'cullsOccluded'>,
): boolean {
  const { effects } = fragment?.shader ?? {};
  const { replacesDepth, overrideCoverage, shadingRates, trace } = features;
  return (
    effects !== undefined &&
    effects.cost >= MIN_COSTLY_SHADER &&
    features.depthTest &&
    !(effects.writesStorage || trace || replacesDepth || overrideCoverage || shadingRates)
  );
}

export function fineFeatures(
  pipeline: PipelineState,
  variant: FineVariant,
  fastPaths: boolean,
): FineFeatures {
  const shader = shaderFeatures(pipeline);
  const features = {
    ...variant,
    ...testFeatures(pipeline),
    ...shader,
    ...sampleFeatures(pipeline),
    ...coverageFeatures(pipeline, variant, shader),
  };
  return {
    ...features,
    filtersHiddenPixels: fastPaths && gainsFromFilter(pipeline, features),
    cullsOccluded: fastPaths && features.depthWrites,
  };
}
