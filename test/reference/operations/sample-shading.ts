import { keepSamples, lowBits } from '../samples.js';
import { colorSampleCount, type DrawContext } from './fragment.js';

export interface SampleGroup {
  ownSamples: number;
  /** Those that may show in the input mask. */
  visibleSamples: number;
}

export function isSampleShaded({ state, shader }: DrawContext): boolean {
  return state.minSampleShading > 0 || (shader?.usesSampleInputs ?? false);
}

/** The least power of two that shades this share of the samples, and at most M. */
export function invocationCount(context: DrawContext, share: number): number {
  const wanted = Math.min(share * context.state.rasterizationSamples, colorSampleCount(context));
  let count = 1;
  while (count < wanted) count *= 2;
  return count;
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
