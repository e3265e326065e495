import { keepSamples, lowBits } from '../samples.js';
import { colorSampleCount, type DrawContext } from './fragment.js';

export interface SampleGroup {
  ownSamples: number;
  /** Those that may show in the input mask. */
  visibleSamples: number;
}

/** The least power of two that shades this share of the samples, and at most M. */
function invocationCount(context: DrawContext, share: number): number {
  const wanted = Math.min(share * context.state.rasterizationSamples, colorSampleCount(context));
  let count = 1;
  while (count < wanted) count *= 2;
  return count;
}

/** Whether the state by itself asks for more than one invocation a pixel. */
export function isSupersampled(context: DrawContext): boolean {
  return invocationCount(context, context.state.minSampleShading) > 1;
}

/** How the samples of a pixel are shared out among its invocations. */
export function sampleGroups(context: DrawContext): SampleGroup[] {
  const { rasterizationSamples, minSampleShading } = context.state;
  const colorSamples = colorSampleCount(context);
  const count = invocationCount(context, context.shader?.usesSampleInputs ? 1 : minSampleShading);

  // Under truncation the samples that reach colour are the first few, and each needs its own owner.
  const isTruncated = colorSamples < rasterizationSamples;
  const ownerOf = (sample: number) =>
    isTruncated ? sample % count : Math.floor(sample / (rasterizationSamples / count));
  return Array.from({ length: count }, (_, invocation) => {
    const ownSamples = keepSamples(lowBits(rasterizationSamples), (i) => ownerOf(i) === invocation);
    return {
      ownSamples,
      visibleSamples: count > 1 ? ownSamples & lowBits(colorSamples) : ownSamples,
    };
  });
}
