/**
 * The CPU reference: Vulkan's rasterization and fragment operations, one function to a step.
 * It takes nothing but types from the library, and makes no attempt to be fast.
 */
import { writeColor } from './framebuffer/blending.js';
import { withAllChannels } from './framebuffer/conversion.js';
import type { Primitive } from './geometry/primitive.js';
import { rasterize } from './geometry/rasterization.js';
import type { DrawContext, Fragment } from './operations/fragment.js';
import { OPERATIONS, operationOrder } from './operations/order.js';
import { samplesOf } from './samples.js';

function framebufferOperations(fragment: Fragment, { state, framebuffer, precision }: DrawContext) {
  for (const sample of samplesOf(fragment.coverage)) {
    fragment.colorSamples[sample]!.colors.forEach((output, location) => {
      const attachment = framebuffer.colors[location];
      if (!output || !attachment) return;
      const write = {
        pixel: fragment.pixel,
        sample,
        color: withAllChannels(output.components),
        target: state.targets[location] ?? {},
        blendConstant: state.blendConstant,
      };
      writeColor(attachment, write, precision);
    });
  }
}

/**
 * Returns every fragment that rasterization made, with its history. They lie in different pixels,
 * so they can take each operation side by side, which lets a quad see its neighbours as they were.
 */
export function drawPrimitive(primitive: Primitive, context: DrawContext): Fragment[] {
  const rasterized = rasterize(primitive, context.state, context.framebuffer.bounds).map(
    ({ pixel, coverage }): Fragment => ({
      pixel,
      rasterized: coverage,
      coverage,
      operations: [],
      invocations: [],
      colorSamples: [],
    }),
  );
  let fragments = rasterized;
  for (const operation of operationOrder(context.shader)) {
    const primitiveContext = { ...context, primitive, fragments };
    const masks = fragments.map((fragment) => OPERATIONS[operation](fragment, primitiveContext));
    fragments.forEach((fragment, index) => {
      fragment.coverage = masks[index]!;
      fragment.operations.push({ operation, coverage: fragment.coverage });
    });
    fragments = fragments.filter(({ coverage }) => coverage !== 0);
  }
  for (const fragment of fragments) framebufferOperations(fragment, context);
  return rasterized;
}
