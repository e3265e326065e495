import { ALPHA, withAllChannels } from '../framebuffer/conversion.js';
import { clamp, decide, ONE, type Interval } from '../interval.js';
import { fromCoverageOrder } from '../rates/coverage-order.js';
import { keepSamples, lowBits } from '../samples.js';
import { colorSampleCount, sampleAt, withPixels, type Operation } from './fragment.js';

/** The first `keptCount` samples are those that reach colour. They get their share of the bits. */
export function alphaToCoverage(
  alpha: Interval,
  sampleCount: number,
  keptCount = sampleCount,
): number {
  if (Number.isNaN(alpha.low)) return 0;
  const bits = decide(clamp(alpha, 0, 1), (value) => Math.round(value * sampleCount), 'alpha');
  const keptBits = Math.round((bits * keptCount) / sampleCount);
  return lowBits(keptBits) | (lowBits(bits - keptBits) << keptCount);
}

export const multisampleCoverage: Operation = (fragment, context) => {
  const { state, shader, primitive } = context;
  if (!shader) return fragment.coverage;
  const { rasterizationSamples: count, coverageReduction } = state;
  const keptCount = coverageReduction === 'truncate' ? colorSampleCount(context) : count;
  fragment.lineFactors = primitive.coverageFactor && fragment.cells.map(primitive.coverageFactor);
  let coverage = 0;
  for (const { ownSamples, maskBitOf, output } of fragment.invocations) {
    let mask = fragment.coverage;
    if (output.sampleMask !== undefined) {
      const bits = fromCoverageOrder(output.sampleMask, fragment, context);
      const written = keepSamples(ownSamples, (index) => (bits & (1 << maskBitOf(index))) !== 0);
      mask = shader.modes.overrideCoverage ? withPixels(fragment, written) : mask & written;
    }
    // Only location 0 has a say, and only its alpha is replaced. A smooth line has neither step.
    if (output.colors[0]?.type === 'float') {
      const components = withAllChannels(output.colors[0].components);
      if (state.alphaToCoverage) {
        const kept = alphaToCoverage(components[ALPHA]!, count, keptCount);
        mask = keepSamples(mask, (index) => (kept & (1 << sampleAt(fragment, index).sample)) !== 0);
      }
      if (state.alphaToOne) components[ALPHA] = ONE;
      output.colors[0] = { ...output.colors[0], components };
    }
    coverage |= mask & ownSamples;
  }
  return coverage;
};
