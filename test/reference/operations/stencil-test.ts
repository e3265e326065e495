import { exactly } from '../interval.js';
import { keepSamples } from '../samples.js';
import { compare } from './compare.js';
import { replacementFor } from './fragment.js';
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
function stencilOperands(fragment: Fragment, sample: number, context: PrimitiveContext) {
  const { stencilTest } = context.state;
  const image = context.framebuffer.stencil;
  if (!stencilTest || !image) return null;
  const face = context.primitive.frontFacing ? stencilTest.front : stencilTest.back;
  const reference = (replacementFor(fragment, sample)?.stencilRef ?? face.reference) & STENCIL_MAX;
  return { image, face, reference, stored: image.get(fragment.pixel, sample).low };
}

export function updateStencil(
  outcome: 'failOp' | 'depthFailOp' | 'passOp',
  fragment: Fragment,
  sample: number,
  context: PrimitiveContext,
): void {
  const operands = stencilOperands(fragment, sample, context);
  if (!operands) return;
  const { image, face, reference, stored } = operands;
  const generated = STENCIL_OPERATIONS[face[outcome]](stored, reference);
  const updated = (stored & ~face.writeMask) | (generated & face.writeMask);
  image.set(fragment.pixel, sample, exactly(updated));
}

/** Updates the samples that fail. The depth test updates the others, once it knows their fate. */
export const stencilTest: Operation = (fragment, context) =>
  keepSamples(fragment.coverage, (sample) => {
    const operands = stencilOperands(fragment, sample, context);
    if (!operands) return true;
    const { face, reference, stored } = operands;
    const masked = (value: number) => exactly(value & face.compareMask);
    const passes = compare(face.compare, masked(reference), masked(stored));
    if (!passes) updateStencil('failOp', fragment, sample, context);
    return passes;
  });
