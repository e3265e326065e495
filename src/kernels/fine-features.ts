// Which parts of the fine kernel a pipeline needs. A part that is off emits no code.
import { lowBits } from '../math.js';
import { changesStencil } from '../state/draw-state.js';
import { hasEarlyTests } from '../state/fragment-stage.js';
import {
  hasMixedSamples,
  invocationsFor,
  sampleShadingShare,
  shaderReadsSamples,
} from '../state/multisample.js';
import { mayHave, type PipelineState } from '../state/pipeline-state.js';

type Switches<Name extends string> = { readonly [Key in Name]: boolean };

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
>;

type SampleFeatures = { readonly invocations: number } & Switches<
  | 'multisampled'
  | 'mixedSamples'
  | 'sampleShading'
  | 'interleavedInvocations'
  | 'coverageModulation'
  | 'coverageModulationTable'
>;

export type FineFeatures = TestFeatures & ShaderFeatures & SampleFeatures;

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
  const { effects, outputs } = fragment?.shader ?? {};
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
  };
}

function sampleFeatures(pipeline: PipelineState): SampleFeatures {
  const invocations = invocationsFor(pipeline, sampleShadingShare(pipeline));
  const mixedSamples = hasMixedSamples(pipeline);
  const coverageModulationTable = mayHave(pipeline, 'coverageModulationTableEnable');
  return {
    invocations,
    multisampled: pipeline.samples > 1,
    mixedSamples,
    sampleShading: invocations > 1 || shaderReadsSamples(pipeline),
    interleavedInvocations: mixedSamples && invocations > 1,
    coverageModulation:
      (mixedSamples || coverageModulationTable) &&
      mayHave(pipeline, 'coverageReductionMode', (mode) => mode === 'merge') &&
      mayHave(pipeline, 'coverageModulationMode', (mode) => mode !== 'none'),
    coverageModulationTable,
  };
}

export function fineFeatures(pipeline: PipelineState): FineFeatures {
  return { ...testFeatures(pipeline), ...shaderFeatures(pipeline), ...sampleFeatures(pipeline) };
}
