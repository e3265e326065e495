// The switches of the fine kernel that follow from a fragment's samples, and from its size.
import type { Rate } from '../state/final-rate.js';
import { hasMixedSamples, invocationsFor, shaderReadsSamples } from '../state/multisample.js';
import { mayHave, type PipelineState } from '../state/pipeline-state.js';
import { coversWholePixels } from '../state/primitive.js';
import type { Switches } from '../templates/expand.js';
import type { ShaderFeatures } from './operation-features.js';

export type SampleFeatures = { readonly invocations: number } & Switches<
  | 'multisampled'
  | 'mixedSamples'
  | 'shaderReadsSamples'
  | 'severalInvocations'
  | 'supersamples'
  | 'coverageModulation'
  | 'coverageModulationTable'
>;

export type CoverageFeatures = Switches<
  | 'shadingRates'
  | 'coarse'
  | 'reordersCoverage'
  | 'customLocations'
  | 'movingSamples'
  | 'wholePixels'
>;

export function sampleFeatures(pipeline: PipelineState, rates: readonly Rate[]): SampleFeatures {
  const invocations = Math.max(...rates.map((rate) => rate.invocations));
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

export function coverageFeatures(
  pipeline: PipelineState,
  { densityMap, transformed }: Switches<'densityMap' | 'transformed'>,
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
    reordersCoverage: coarse && showsMask && (hasKhrRate || hasOwnOrder || transformed),
    customLocations,
    movingSamples: !wholePixels && (customLocations || densityMap),
    wholePixels,
  };
}
