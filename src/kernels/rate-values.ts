import { PALETTE_SIZE } from '../limits.js';
import { mayHave, writesPrimitiveRate, type PipelineState } from '../state/pipeline-state.js';
import type { TemplateValues } from '../templates/expand.js';

/** One for each palette index, and one for all the indices past the palette's end. */
export const RATE_ROW_WORDS = PALETTE_SIZE + 1;

/** Which four of a primitive's flags choose the row of the rate table, if any do. */
export function rateRowValues(pipeline: PipelineState): TemplateValues {
  const byRate = writesPrimitiveRate(pipeline);
  return {
    shift: byRate ? 'PRIMITIVE_SHADING_RATE_SHIFT' : 'PRIMITIVE_VIEWPORT_SHIFT',
    mask: byRate || mayHave(pipeline, 'shadingRateImageEnable') ? 15 : 0,
    words: RATE_ROW_WORDS,
  };
}
