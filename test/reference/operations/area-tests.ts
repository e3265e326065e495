/** The operations that look at nothing but where a sample lies. Rectangles hold whole pixels. */
import { contains } from '../geometry/rasterization.js';
import type { Operation } from './fragment.js';

export const discardRectanglesTest: Operation = ({ pixel, coverage }, { state }) => {
  if (!state.discardRectangles?.rectangles.length) return coverage;
  const { mode, rectangles } = state.discardRectangles;
  const isInside = rectangles.some((rectangle) => contains(rectangle, pixel));
  return isInside === (mode === 'inclusive') ? coverage : 0;
};

export const scissorTest: Operation = ({ pixel, coverage }, { state, framebuffer }) =>
  contains(state.scissor, pixel) && contains(framebuffer.renderArea, pixel) ? coverage : 0;

export const exclusiveScissorTest: Operation = ({ pixel, coverage }, { state }) =>
  state.exclusiveScissor && contains(state.exclusiveScissor, pixel) ? 0 : coverage;

export const sampleMaskTest: Operation = ({ coverage }, { state }) => coverage & state.sampleMask;
