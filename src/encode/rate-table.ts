// The table from which the fine kernel reads shading rates, as shaders/fine/shading-rate.wgsl expects:
// rows of final rates by texel value, then the coverage order of each fragment size.
import { encodeRate, RATE_ROW_WORDS, rateRowCount } from '../kernels/rate-values.js';
import { MAX_COARSE_SAMPLES } from '../limits.js';
import { range } from '../math.js';
import type { DrawCall } from '../pass/draw-call.js';
import {
  combinedRate,
  decodeSize,
  paletteRate,
  plainRate,
  type FragmentSize,
  type Rate,
} from '../state/final-rate.js';
import { writesPrimitiveRate } from '../state/pipeline-state.js';

const SIZES = [0, 1, 2, 4, 5, 6, 8, 9, 10].map(decodeSize);

function rateOf(call: DrawCall, row: number, texel: number): Rate {
  const { state } = call;
  const pipeline = call.pipeline.state;
  if (call.fine.features.densityMap) return plainRate(pipeline, decodeSize(texel));
  if (state.shadingRateImageEnable) {
    return paletteRate(pipeline, state.viewportShadingRatePalette[row]?.[texel]);
  }
  const primitive = writesPrimitiveRate(pipeline) ? row : 0;
  return combinedRate(pipeline, state.fragmentShadingRate, [primitive, texel]);
}

/** For each of the kernel's bits, which go by pixel and then by sample, its coverage index. */
function coverageOrder({ state, pipeline }: DrawCall, [width, height]: FragmentSize): number[] {
  const { samples } = pipeline.state;
  const pixels = width * height;
  const order = state.coarseSampleOrder;
  const custom =
    typeof order === 'string'
      ? undefined
      : order.find((it) => it.rate === `${width}x${height}` && it.samples === samples);
  return range(MAX_COARSE_SAMPLES).map((bit) => {
    const [pixel, sample] = [Math.floor(bit / samples), bit % samples];
    if (pixel >= pixels) return 0;
    if (!state.shadingRateImageEnable) return (pixels - 1 - pixel) * samples + sample;
    if (custom) return custom.bits.indexOf(bit);
    return order === 'sample-major' ? sample * pixels + pixel : bit;
  });
}

export function rateTableWords(call: DrawCall): number {
  const { shadingRates, reordersCoverage } = call.fine.features;
  const orders = reordersCoverage ? SIZES.length * MAX_COARSE_SAMPLES : 0;
  return shadingRates ? rateRowCount(call.pipeline.state) * RATE_ROW_WORDS + orders : 0;
}

export function encodeRateTable(call: DrawCall): number[] {
  const { shadingRates, reordersCoverage } = call.fine.features;
  if (!shadingRates) return [];
  const pipeline = call.pipeline.state;
  const rates = range(rateRowCount(pipeline)).flatMap((row) =>
    range(RATE_ROW_WORDS).map((texel) => encodeRate(pipeline, rateOf(call, row, texel))),
  );
  const orders = reordersCoverage ? SIZES.flatMap((size) => coverageOrder(call, size)) : [];
  return [...rates, ...orders];
}
