import { keepSamples, lowBits } from '../samples.js';
import { colorSampleCount, type DrawContext, type Fragment, type SampleGroup } from './fragment.js';

/** The least power of two that shades this share of the samples, and at most M. */
export function invocationCount(context: DrawContext, share: number): number {
  const wanted = Math.min(share * context.state.rasterizationSamples, colorSampleCount(context));
  let count = 1;
  while (count < wanted) count *= 2;
  return count;
}

/** How the samples of a fragment are shared out among its invocations. */
export function sampleGroups({ rate, locations }: Fragment, context: DrawContext): SampleGroup[] {
  const { rasterizationSamples, coverageReduction } = context.state;
  const [count, colorSamples] = [rate.invocations, colorSampleCount(context)];

  // Under truncation the samples that reach colour are the first few, and each needs its own owner.
  const isTruncated =
    count > 1 && colorSamples < rasterizationSamples && coverageReduction === 'truncate';
  const ownerOf = (sample: number) =>
    isTruncated ? sample % count : Math.floor(sample / (locations.length / count));
  // A shader that overrides coverage has to name each sample by itself.
  const sharesBits = isTruncated && !context.shader?.modes.overrideCoverage;
  const maskBitOf = (sample: number) => (sharesBits ? sample % colorSamples : sample);
  return Array.from({ length: count }, (_, invocation) => {
    const ownSamples = keepSamples(lowBits(locations.length), (i) => ownerOf(i) === invocation);
    return { ownSamples, maskBitOf };
  });
}
