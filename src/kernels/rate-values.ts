// What the fine kernel and its table of shading rates agree on.
import { MAX_COARSE_SAMPLES, PALETTE_SIZE } from '../limits.js';
import { range } from '../math.js';
import { combinedRate, decodeSize, paletteRate, type Rate } from '../state/final-rate.js';
import { mayHave, writesPrimitiveRate, type PipelineState } from '../state/pipeline-state.js';
import type { Switches, TemplateValues } from '../templates/expand.js';
import { RATE_NO_FRAGMENTS } from '../templates/kernel-code.js';

/** One for each palette index, and one for all the indices past the palette's end. */
export const RATE_ROW_WORDS = PALETTE_SIZE + 1;
const RATE_CODES = 16;

export function rateRowCount(pipeline: PipelineState): number {
  return writesPrimitiveRate(pipeline) ? RATE_CODES : pipeline.viewportCount;
}

export function encodeRate(pipeline: PipelineState, { size, invocations }: Rate): number {
  const [x, y] = [Math.log2(size[0]), Math.log2(size[1])];
  const order = rateRowCount(pipeline) * RATE_ROW_WORDS + (3 * x + y) * MAX_COARSE_SAMPLES;
  return (
    x | (y << 2) | (invocations ? Math.log2(invocations) << 4 : RATE_NO_FRAGMENTS) | (order << 8)
  );
}

/** Every rate that a draw can meet, or for dynamic state the most extreme ones. */
export function possibleRates(pipeline: PipelineState): Rate[] {
  const { dynamic, staticState } = pipeline;
  const extremes = (['1x1', '4x4', '16-per-pixel'] as const).map((it) => paletteRate(pipeline, it));
  if (mayHave(pipeline, 'shadingRateImageEnable')) {
    const entries = ['1x1', ...staticState.viewportShadingRatePalette.flat()] as const;
    const listed = entries.map((entry) => paletteRate(pipeline, entry));
    return dynamic.has('viewportShadingRatePalette') ? extremes : listed;
  }
  const state = dynamic.has('fragmentShadingRate')
    ? ({ size: [1, 1], combinerOps: ['keep', 'replace'] } as const)
    : staticState.fragmentShadingRate;
  const primitiveCodes = range(writesPrimitiveRate(pipeline) ? RATE_CODES : 1);
  return primitiveCodes.flatMap((primitive) =>
    range(RATE_CODES).map((texel) =>
      combinedRate(pipeline, state, [decodeSize(primitive), decodeSize(texel)]),
    ),
  );
}

/** For shaders/fine/shading-rate.wgsl. */
export function rateValues(
  pipeline: PipelineState,
  rates: readonly Rate[],
  { coarse, transformed }: Switches<'coarse' | 'transformed'>,
): TemplateValues {
  const byRate = writesPrimitiveRate(pipeline);
  const words = new Set(rates.map((rate) => encodeRate(pipeline, rate)));
  // One kernel serves every turn, and a quarter turn swaps the sides.
  const mayTurn = transformed && rates.some(({ size }) => size[0] !== size[1]);
  const isFixed =
    coarse && !mayTurn && words.size === 1 && !pipeline.dynamic.has('viewportShadingRatePalette');
  return {
    onlyRate: isFixed && [...words][0],
    // Four of a primitive's flags choose the row, if any do.
    rateRow: {
      shift: byRate ? 'PRIMITIVE_SHADING_RATE_SHIFT' : 'PRIMITIVE_VIEWPORT_SHIFT',
      mask: byRate || mayHave(pipeline, 'shadingRateImageEnable') ? 15 : 0,
      words: RATE_ROW_WORDS,
    },
  };
}
