import { quantizeDepth } from '../framebuffer/conversion.js';
import type { DepthFormat } from '../framebuffer/formats.js';
import { clamp, exactly, hull, mapRising, type Interval } from '../interval.js';
import { keepSamples } from '../samples.js';
import type { DrawState } from '../state.js';
import { compare } from './compare.js';
import { replacementFor, sampleAt } from './fragment.js';
import type { Fragment, Operation, PrimitiveContext } from './fragment.js';
import { updateStencil } from './stencil-test.js';

/** A normalized depth may meet the bounds as the fraction that it stands for, or as an f32. */
function storedDepthValue({ type, bits }: DepthFormat, stored: Interval): Interval {
  if (type === 'float') return stored;
  const largest = 2 ** bits - 1;
  return hull(
    stored,
    mapRising(stored, (depth) => Math.round(depth * largest) / largest),
  );
}

export const depthBoundsTest: Operation = (fragment, { state, framebuffer }) => {
  const [{ depthBounds }, { depth }] = [state, framebuffer];
  if (!depthBounds || !depth) return fragment.coverage;
  return keepSamples(fragment.coverage, (index) => {
    const { pixels, sample } = sampleAt(fragment, index);
    const stored = storedDepthValue(depth.format, depth.image.get(pixels[0]!, sample));
    return (
      compare('greater-equal', stored, exactly(Math.fround(depthBounds.min))) &&
      compare('less-equal', stored, exactly(Math.fround(depthBounds.max)))
    );
  });
};

function depthClampingAndRangeAdjustment(depth: Interval, state: DrawState, format: DepthFormat) {
  const { minDepth, maxDepth } = state.viewport;
  const clamped = state.depthClamp
    ? clamp(depth, Math.min(minDepth, maxDepth), Math.max(minDepth, maxDepth))
    : depth;
  return format.type === 'float' && state.depthRangeUnrestricted ? clamped : clamp(clamped, 0, 1);
}

function compareAndWriteDepth(fragment: Fragment, index: number, context: PrimitiveContext) {
  const { state, primitive, framebuffer } = context;
  if (!state.depthTest || !framebuffer.depth) return true;
  const { format, image } = framebuffer.depth;
  const incoming =
    replacementFor(fragment, index)?.depth ?? primitive.sampleDepth(fragment.locations[index]!);
  const depth = quantizeDepth(format, depthClampingAndRangeAdjustment(incoming, state, format));
  if (state.depthTest.write || state.depthTest.compare !== 'always') fragment.depths[index] = depth;
  const { pixels, sample } = sampleAt(fragment, index);
  const passes = compare(state.depthTest.compare, depth, image.get(pixels[0]!, sample));
  if (passes && state.depthTest.write) for (const pixel of pixels) image.set(pixel, sample, depth);
  return passes;
}

export const depthTest: Operation = (fragment, context) =>
  keepSamples(fragment.coverage, (index) => {
    const passes = compareAndWriteDepth(fragment, index, context);
    updateStencil(passes ? 'passOp' : 'depthFailOp', fragment, index, context);
    return passes;
  });
