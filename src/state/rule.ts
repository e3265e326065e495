import type { DynamicStateName } from '../api/pipeline-descriptor.js';
import type { DrawState } from './draw-state.js';
import type { PipelineState } from './pipeline-state.js';

/** A rule of Vulkan's that ties several states together, with its identifiers. */
export interface Rule {
  readonly reads: readonly DynamicStateName[];
  readonly atCreation?: string;
  readonly atDraw?: string;
  /** The message if the rule is broken. */
  check(pipeline: PipelineState, state: DrawState): string | false;
}

export const PIPELINE = 'VUID-VkGraphicsPipelineCreateInfo';
export const DRAW = 'VUID-vkCmdDraw';
