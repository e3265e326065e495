// Joins a pipeline's static state with what the pass has set, into the state of a draw.
import type { DynamicStateName } from '../api/pipeline-descriptor.js';
import { range } from '../math.js';
import { DEFAULT_STATE, EMPTY_RECTANGLE, type DrawState } from '../state/draw-state.js';
import type { PipelineState } from '../state/pipeline-state.js';
import type { Size } from './framebuffer.js';
import { checkNeededState, type PassState } from './needed-state.js';

/** A feature that is off may have its value unset, or the value of one face. */
function setOrDefault(name: DynamicStateName, set: PassState): unknown {
  const [value, fallback]: unknown[] = [set[name], DEFAULT_STATE[name]];
  if (!Array.isArray(value) || !Array.isArray(fallback) || fallback.length === 0)
    return value ?? fallback;
  return fallback.map((entry: unknown, index): unknown => value[index] ?? entry);
}

export function resolveState(pipeline: PipelineState, set: PassState, extent: Size): DrawState {
  const state = { ...pipeline.staticState };
  for (const name of pipeline.dynamic) Object.assign(state, { [name]: setOrDefault(name, set) });
  checkNeededState(pipeline, set, state);
  const viewports = range(pipeline.viewportCount);
  const whole = {
    x: 0,
    y: 0,
    width: extent.width,
    height: extent.height,
    minDepth: 0,
    maxDepth: 1,
  };
  const reference = (face: 0 | 1): number =>
    state.stencilReference[face] ?? set.stencilReference?.[face] ?? 0;
  return {
    ...state,
    // These are always settable. The pass's value applies where the pipeline gives none.
    viewport: viewports.map((index) => set.viewport?.[index] ?? whole),
    scissor: viewports.map((index) => state.scissor[index] ?? set.scissor?.[index] ?? null),
    blendConstants: set.blendConstants ?? state.blendConstants,
    stencilReference: [reference(0), reference(1)],
    discardRectangle: range(pipeline.discardRectangleCount).map(
      (index) => state.discardRectangle[index] ?? EMPTY_RECTANGLE,
    ),
  };
}
