// Decides whether the tests run before the shader, after it, or both.
import type { ReplacementLayout } from '../api/pipeline-descriptor.js';
import { COMPARE_OPS } from '../state/enums.js';
import { hasEarlyTests } from '../state/fragment-stage.js';
import { mayHave, type FragmentStage, type PipelineState } from '../state/pipeline-state.js';

/** Each number is a set of compare operations, under which that test may reject before shading. */
export interface EarlyRejection {
  readonly bounds: number;
  readonly depth: number;
  readonly stencil: { readonly front: number; readonly back: number } | null;
}

export interface OperationOrder {
  readonly testsBeforeShading: boolean;
  readonly earlyRejection: EarlyRejection | null;
}

function setOf(...operations: GPUCompareFunction[]): number {
  return operations.reduce((set, operation) => set | (1 << COMPARE_OPS.indexOf(operation)), 0);
}

const ANY_COMPARISON = setOf(...COMPARE_OPS);

/** Under these, a sample that fails with the given value also fails with the shader's. */
const SUITED_COMPARISONS: Readonly<Record<ReplacementLayout, number>> = {
  unchanged: ANY_COMPARISON,
  less: setOf('greater', 'greater-equal'),
  greater: setOf('less', 'less-equal'),
};

/** Whether it cannot show that the shader skips the samples that fail. */
function maySkipShading({ shader }: FragmentStage, isObserved: boolean): boolean {
  const { writesStorage, needsQuads } = shader.effects;
  const seesHelpers = needsQuads && shader.inputs.builtins.has('helper_invocation');
  return !isObserved && !writesStorage && !seesHelpers;
}

function testsDependOnShader(pipeline: PipelineState, { shader }: FragmentStage): boolean {
  const { discards, readsDepth, readsStencil } = shader.effects;
  const changesCoverage = discards || mayHave(pipeline, 'alphaToCoverageEnable');
  return changesCoverage || readsDepth || readsStencil || shader.outputs.builtins.size > 0;
}

function earlyRejection(fragment: FragmentStage, maySkip: boolean): EarlyRejection | null {
  const { effects, outputs } = fragment.shader;
  if (fragment.overrideCoverage && outputs.builtins.has('sample_mask')) return null;
  if (effects.writesStorage && !fragment.earlyAndLateFragmentTests) return null;
  const suited = (builtin: string, layout: ReplacementLayout | null): number => {
    if (!outputs.builtins.has(builtin)) return maySkip ? ANY_COMPARISON : 0;
    return layout ? SUITED_COMPARISONS[layout] : 0;
  };
  const depth = suited('frag_depth', fragment.depthLayout);
  const front = suited('stencil_ref', fragment.stencilRefLayout[0]);
  const back = suited('stencil_ref', fragment.stencilRefLayout[1]);
  const bounds = maySkip ? ANY_COMPARISON : depth;
  const stencil = front && back ? { front, back } : null;
  return bounds || stencil ? { bounds, depth, stencil } : null;
}

export function operationOrder(pipeline: PipelineState, isObserved: boolean): OperationOrder {
  const { fragment } = pipeline;
  if (!fragment) return { testsBeforeShading: false, earlyRejection: null };
  const maySkip = maySkipShading(fragment, isObserved);
  if (hasEarlyTests(fragment) || (maySkip && !testsDependOnShader(pipeline, fragment))) {
    return { testsBeforeShading: true, earlyRejection: null };
  }
  return { testsBeforeShading: false, earlyRejection: earlyRejection(fragment, maySkip) };
}
