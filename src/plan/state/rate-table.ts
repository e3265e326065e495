// The table from which the fine kernel reads shading rates, as shaders/fine/shading-rate.wgsl expects:
// rows of final rates by texel value, then the coverage order of each fragment size.
import type { FineFeatures } from '../../kernels/fine-features.js';
import { encodeRate, RATE_ROW_WORDS, rateRowCount } from '../../kernels/rate-values.js';
import { MAX_COARSE_SAMPLES } from '../../limits.js';
import { range } from '../../math.js';
import type { DrawCall } from '../../pass/draw-call.js';
import { toStored, type Orientation } from '../../pass/framebuffer.js';
import {
  combinedRate,
  decodeSize,
  paletteRate,
  plainRate,
  transposed,
  type FragmentSize,
  type Rate,
} from '../../state/final-rate.js';
import { writesPrimitiveRate } from '../../state/pipeline-state.js';

const SIZES = [0, 1, 2, 4, 5, 6, 8, 9, 10].map(decodeSize);

/** From the application's axes to those of the stored image, or back. */
function turned({ quarterTurns }: Orientation, size: FragmentSize): FragmentSize {
  return quarterTurns % 2 === 0 ? size : transposed(size);
}

/** State and shaders give sizes along the application's axes, and images along the stored ones. */
function rateOf(call: DrawCall, orientation: Orientation, row: number, texel: number): Rate {
  const { state } = call;
  const pipeline = call.pipeline.state;
  if (call.variant.densityMap) return plainRate(pipeline, decodeSize(texel));
  const primitive = decodeSize(writesPrimitiveRate(pipeline) ? row : 0);
  const rate = state.shadingRateImageEnable
    ? paletteRate(pipeline, state.viewportShadingRatePalette[row]?.[texel])
    : combinedRate(pipeline, state.fragmentShadingRate, [
        primitive,
        turned(orientation, decodeSize(texel)),
      ]);
  return { ...rate, size: turned(orientation, rate.size) };
}

/** For each sample of the application's fragment, by pixel and then by sample, its coverage index. */
function coverageOrder({ state, pipeline }: DrawCall, [width, height]: FragmentSize): number[] {
  const { samples } = pipeline.state;
  const pixels = width * height;
  const order = state.coarseSampleOrder;
  const custom =
    typeof order === 'string'
      ? undefined
      : order.find((it) => it.rate === `${width}x${height}` && it.samples === samples);
  return range(pixels * samples).map((bit) => {
    const [pixel, sample] = [Math.floor(bit / samples), bit % samples];
    if (!state.shadingRateImageEnable) return (pixels - 1 - pixel) * samples + sample;
    if (custom) return custom.bits.indexOf(bit);
    return order === 'sample-major' ? sample * pixels + pixel : bit;
  });
}

/** The same for the kernel's bits, whose pixels go by the rows of the stored image. */
function storedCoverageOrder(
  call: DrawCall,
  orientation: Orientation,
  storedSize: FragmentSize,
): number[] {
  const { samples } = call.pipeline.state;
  const [width, height] = turned(orientation, storedSize);
  const fragment = { ...orientation, size: { width, height } };
  const order = new Array<number>(MAX_COARSE_SAMPLES).fill(0);
  // No draw has a fragment with more samples than a mask has bits.
  if (width * height * samples > MAX_COARSE_SAMPLES) return order;
  coverageOrder(call, [width, height]).forEach((index, bit) => {
    const pixel = Math.floor(bit / samples);
    const { x, y } = toStored(fragment, {
      x: pixel % width,
      y: Math.floor(pixel / width),
      width: 1,
      height: 1,
    });
    order[(y * storedSize[0] + x) * samples + (bit % samples)] = index;
  });
  return order;
}

export function encodeRateTable(
  call: DrawCall,
  features: FineFeatures,
  orientation: Orientation,
): number[] {
  const { shadingRates, reordersCoverage } = features;
  if (!shadingRates) return [];
  const pipeline = call.pipeline.state;
  const rates = range(rateRowCount(pipeline)).flatMap((row) =>
    range(RATE_ROW_WORDS).map((texel) =>
      encodeRate(pipeline, rateOf(call, orientation, row, texel)),
    ),
  );
  const orders = reordersCoverage
    ? SIZES.flatMap((size) => storedCoverageOrder(call, orientation, size))
    : [];
  return [...rates, ...orders];
}
