/**
 * The CPU reference: Vulkan's rasterization and fragment operations, one function to a step.
 * It takes nothing but types from the library, and makes no attempt to be fast.
 */
import { writeColor } from './framebuffer/color-write.js';
import { withAllChannels } from './framebuffer/conversion.js';
import type { Primitive } from './geometry/primitive.js';
import { rasterize } from './geometry/rasterization.js';
import { sampleAt, type DrawContext, type Fragment, type Step } from './operations/fragment.js';
import { OPERATIONS, operationOrder } from './operations/order.js';
import { samplesOf } from './samples.js';

function framebufferOperations(fragment: Fragment, context: DrawContext) {
  for (const index of samplesOf(fragment.coverage)) {
    const { pixels, sample } = sampleAt(fragment, index);
    fragment.colorSamples[index]!.colors.forEach((output, location) => {
      if (!output || !context.framebuffer.colors[location]) return;
      const source = { src: withAllChannels(output.components), src1: output.secondSource };
      for (const pixel of pixels) writeColor({ location, pixel, sample }, source, context);
    });
  }
}

function record(fragment: Fragment, step: Step['step'], coverage: number): void {
  fragment.coverage = coverage >>> 0;
  fragment.history.push({ step, coverage: fragment.coverage, pixels: fragment.pixels });
}

/**
 * Returns every fragment that rasterization made, with its history. They lie in different pixels,
 * so they can take each operation side by side, which lets a quad see its neighbours as they were.
 */
export function drawPrimitive(primitive: Primitive, context: DrawContext): Fragment[] {
  const rasterized = rasterize(primitive, context);
  for (const fragment of rasterized) record(fragment, 'rasterization', fragment.coverage);
  let fragments = rasterized;
  for (const operation of operationOrder(context.shader)) {
    const primitiveContext = { ...context, primitive, fragments };
    const masks = fragments.map((fragment) => OPERATIONS[operation](fragment, primitiveContext));
    fragments.forEach((fragment, index) => record(fragment, operation, masks[index]!));
    fragments = fragments.filter(({ coverage }) => coverage !== 0);
  }
  for (const fragment of fragments) framebufferOperations(fragment, context);
  return rasterized;
}
