// The switches of the fine kernel's tests, and of what its shader reads and writes.
import { lowBits } from '../math.js';
import { changesStencil } from '../state/draw-state.js';
import { hasEarlyTests } from '../state/fragment-stage.js';
import { mayHave, type PipelineState } from '../state/pipeline-state.js';
import type { Switches } from '../templates/expand.js';

export type TestFeatures = Switches<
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

export type ShaderFeatures = Switches<
  | 'hasShader'
  | 'quads'
  | 'slicesShader'
  | 'discards'
  | 'readsDepth'
  | 'readsStencil'
  | 'replacesDepth'
  | 'replacesStencilReference'
  | 'writesSampleMask'
  | 'overrideCoverage'
  | 'positionAtCenter'
  | 'postDepthCoverage'
  | 'alphaToCoverage'
  | 'alphaToOne'
  | 'smoothAlpha'
  | 'readsSampleMask'
>;

export function testFeatures(pipeline: PipelineState): TestFeatures {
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
      !!fragment?.earlyFragmentTests && mayHave(pipeline, 'representativeFragmentTestEnable'),
  };
}

export function shaderFeatures(pipeline: PipelineState): ShaderFeatures {
  const { fragment } = pipeline;
  const { effects, inputs, outputs } = fragment?.shader ?? {};
  const writes = (builtin: string): boolean => outputs?.builtins.has(builtin) ?? false;
  const testsFollow = !!fragment && !hasEarlyTests(fragment);
  const hasAlpha = !!outputs?.locations.some((it) => it.location === 0 && it.scalar === 'f32');
  return {
    hasShader: fragment !== null,
    quads: effects?.needsQuads ?? false,
    slicesShader: fragment?.shader.quadMethod === 'slices',
    discards: effects?.discards ?? false,
    readsDepth: effects?.readsDepth ?? false,
    readsStencil: effects?.readsStencil ?? false,
    replacesDepth: testsFollow && writes('frag_depth'),
    replacesStencilReference: testsFollow && writes('stencil_ref'),
    writesSampleMask: writes('sample_mask'),
    overrideCoverage: writes('sample_mask') && !!fragment?.overrideCoverage,
    positionAtCenter: fragment?.positionAtCenter ?? false,
    postDepthCoverage: fragment?.postDepthCoverage ?? false,
    alphaToCoverage: hasAlpha && mayHave(pipeline, 'alphaToCoverageEnable'),
    alphaToOne: hasAlpha && mayHave(pipeline, 'alphaToOneEnable'),
    smoothAlpha: hasAlpha && pipeline.primitive.lineMode === 'rectangular-smooth',
    readsSampleMask: inputs?.builtins.has('sample_mask') ?? false,
  };
}
