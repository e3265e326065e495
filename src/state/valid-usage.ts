// A rule is checked when the pipeline is created if all the state that it reads is static, and at each
// draw if not.
import { fail } from '../validation/error.js';
import type { DrawState } from './draw-state.js';
import { OPERATION_RULES } from './operation-rules.js';
import type { PipelineState } from './pipeline-state.js';
import { RASTERIZATION_RULES } from './rasterization-rules.js';
import type { Rule } from './rule.js';

const RULES = [...OPERATION_RULES, ...RASTERIZATION_RULES];

function isDynamic({ dynamic }: PipelineState, { reads }: Rule): boolean {
  // Only a pass has viewports, whether or not the pipeline lists them.
  return reads.some((name) => name === 'viewport' || dynamic.has(name));
}

export function checkStaticUsage(pipeline: PipelineState): void {
  for (const rule of RULES) {
    const message = !isDynamic(pipeline, rule) && rule.check(pipeline, pipeline.staticState);
    if (message) fail(message, rule.atCreation);
  }
}

export function checkDynamicUsage(pipeline: PipelineState, state: DrawState): void {
  for (const rule of RULES) {
    const message = isDynamic(pipeline, rule) && rule.check(pipeline, state);
    if (message) fail(message, rule.atDraw);
  }
}
