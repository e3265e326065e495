import { quantizeDepth } from '../framebuffer/conversion.js';
import type { DepthFormat } from '../framebuffer/formats.js';
import { roundViewport } from '../geometry/viewport.js';
import { clamp, exactly, hull, mapRising, type Interval } from '../interval.js';
import { keepSamples, sampleLocation } from '../samples.js';
import type { DrawState } from '../state.js';
import { compare } from './compare.js';
import { replacementFor } from './fragment.js';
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

export const depthBoundsTest: Operation = ({ pixel, coverage }, { state, framebuffer }) => {
  const [{ depthBounds }, { depth }] = [state, framebuffer];
  if (!depthBounds || !depth) return coverage;
  return keepSamples(coverage, (sample) => {
    const stored = storedDepthValue(depth.format, depth.image.get(pixel, sample));
    return (
      compare('greater-equal', stored, exactly(Math.fround(depthBounds.min))) &&
      compare('less-equal', stored, exactly(Math.fround(depthBounds.max)))
    );
  });
};

function depthClampingAndRangeAdjustment(depth: Interval, state: DrawState, format: DepthFormat) {
  const { minDepth, maxDepth } = roundViewport(state.viewport);
  const clamped = state.depthClamp
    ? clamp(depth, Math.min(minDepth, maxDepth), Math.max(minDepth, maxDepth))
    : depth;
  return format.type === 'float' && state.depthRangeUnrestricted ? clamped : clamp(clamped, 0, 1);
}

function compareAndWriteDepth(fragment: Fragment, sample: number, context: PrimitiveContext) {
  const { state, primitive, framebuffer } = context;
  if (!state.depthTest || !framebuffer.depth) return true;
  const { format, image } = framebuffer.depth;
  const incoming =
    replacementFor(fragment, sample)?.depth ??
    primitive.sampleDepth(sampleLocation(fragment.pixel, sample, state.rasterizationSamples));
  const depth = quantizeDepth(format, depthClampingAndRangeAdjustment(incoming, state, format));
  const passes = compare(state.depthTest.compare, depth, image.get(fragment.pixel, sample));
  if (passes && state.depthTest.write) image.set(fragment.pixel, sample, depth);
  return passes;
}

export const depthTest: Operation = (fragment, context) =>
  keepSamples(fragment.coverage, (sample) => {
    const passes = compareAndWriteDepth(fragment, sample, context);
    updateStencil(passes ? 'passOp' : 'depthFailOp', fragment, sample, context);
    return passes;
  });
