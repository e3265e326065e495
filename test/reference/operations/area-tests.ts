/** The operations that look at nothing but where a sample lies. Rectangles hold whole pixels. */
import { contains } from '../rectangles.js';
import { keepSamples, type Point } from '../samples.js';
import { sampleAt, withPixels, type Fragment, type Operation } from './fragment.js';

function keepPixels(fragment: Fragment, keeps: (pixel: Point) => boolean): number {
  fragment.pixels = fragment.pixels.map((pixels) => pixels.filter(keeps));
  return withPixels(fragment, fragment.coverage);
}

export const discardRectanglesTest: Operation = (fragment, { state }) => {
  if (!state.discardRectangles?.rectangles.length) return fragment.coverage;
  const { mode, rectangles } = state.discardRectangles;
  return keepPixels(
    fragment,
    (pixel) => rectangles.some((it) => contains(it, pixel)) === (mode === 'inclusive'),
  );
};

export const scissorTest: Operation = (fragment, { state: { scissor }, framebuffer }) =>
  keepPixels(fragment, (it) => contains(scissor, it) && contains(framebuffer.renderArea, it));

export const exclusiveScissorTest: Operation = (fragment, { state: { exclusiveScissor } }) =>
  keepPixels(fragment, (pixel) => !exclusiveScissor || !contains(exclusiveScissor, pixel));

export const sampleMaskTest: Operation = (fragment, { state }) =>
  keepSamples(
    fragment.coverage,
    (index) => (state.sampleMask & (1 << sampleAt(fragment, index).sample)) !== 0,
  );
