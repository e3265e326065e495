import { exactly } from '../interval.js';
import { keepSamples } from '../samples.js';
import { compare } from './compare.js';
import { replacementFor, sampleAt } from './fragment.js';
import type { Fragment, Operation, PrimitiveContext } from './fragment.js';

const STENCIL_MAX = 0xff;

const STENCIL_OPERATIONS: Record<GPUStencilOperation, (old: number, reference: number) => number> =
  {
    keep: (old) => old,
    zero: () => 0,
    replace: (_, reference) => reference,
    'increment-clamp': (old) => Math.min(old + 1, STENCIL_MAX),
    'decrement-clamp': (old) => Math.max(old - 1, 0),
    invert: (old) => STENCIL_MAX - old,
    'increment-wrap': (old) => (old === STENCIL_MAX ? 0 : old + 1),
    'decrement-wrap': (old) => (old === 0 ? STENCIL_MAX : old - 1),
  };

/** Null when there is no stencil test. */
function stencilOperands(fragment: Fragment, index: number, context: PrimitiveContext) {
  const { stencilTest } = context.state;
  const image = context.framebuffer.stencil;
  if (!stencilTest || !image) return null;
  const face = context.primitive.frontFacing ? stencilTest.front : stencilTest.back;
  const reference = (replacementFor(fragment, index)?.stencilRef ?? face.reference) & STENCIL_MAX;
  const { pixels, sample } = sampleAt(fragment, index);
  return { image, pixels, sample, face, reference, stored: image.get(pixels[0]!, sample).low };
}

export function updateStencil(
  outcome: 'failOp' | 'depthFailOp' | 'passOp',
  fragment: Fragment,
  index: number,
  context: PrimitiveContext,
): void {
  const operands = stencilOperands(fragment, index, context);
  if (!operands) return;
  const { image, pixels, sample, face, reference, stored } = operands;
  if (face[outcome] === 'keep') return;
  const generated = STENCIL_OPERATIONS[face[outcome]](stored, reference);
  for (const pixel of pixels) {
    const kept = image.get(pixel, sample).low & ~face.writeMask;
    image.set(pixel, sample, exactly(kept | (generated & face.writeMask)));
  }
}

/** Updates the samples that fail. The depth test updates the others, once it knows their fate. */
export const stencilTest: Operation = (fragment, context) =>
  keepSamples(fragment.coverage, (index) => {
    const operands = stencilOperands(fragment, index, context);
    if (!operands) return true;
    const { face, reference, stored } = operands;
    const masked = (value: number) => exactly(value & face.compareMask);
    const passes = compare(face.compare, masked(reference), masked(stored));
    if (!passes) updateStencil('failOp', fragment, index, context);
    return passes;
  });
