/** How large the fragment at a pixel is, and how often it is shaded, from whichever source. */
import type { Primitive } from '../geometry/primitive.js';
import { colorSampleCount, type DrawContext } from '../operations/fragment.js';
import { invocationCount } from '../operations/sample-shading.js';
import type { Point } from '../samples.js';
import type { Extent } from '../state.js';
import { fragmentArea } from './fragment-density.js';
import { combinedShadingRate } from './fragment-shading-rate.js';
import { fetchTexel, texelOf } from './rate-image.js';
import { baseShadingRate, scaledBySampleShading } from './shading-rate-image.js';
import { withinCoarseSampleLimit, type ShadingRate } from './shading-rate-image.js';

export interface FinalRate extends ShadingRate {
  /** State asks for several invocations, whether or not the shader's inputs do. */
  isSupersampled: boolean;
}

const ONE_PIXEL = { width: 1, height: 1 };

function fragmentShadingRate(pixel: Point, primitive: Primitive, context: DrawContext): Extent {
  const { state, framebuffer } = context;
  if (!state.fragmentShadingRate) return [1, 1];
  const { fragmentShadingRateAttachment: attachment, layer } = framebuffer;
  return combinedShadingRate(
    state.fragmentShadingRate,
    primitive.provokingVertex.primitiveShadingRate ?? 0,
    attachment ? fetchTexel(attachment.image, texelOf(pixel, attachment.texelSize), layer)[0]! : 0,
    state.rasterizationSamples,
  );
}

/** Before the shader has had its say. */
function rateOfState(pixel: Point, primitive: Primitive, context: DrawContext): ShadingRate | null {
  const { state, framebuffer, shadingRateImage, viewIndex } = context;
  const invocations = invocationCount(context, state.minSampleShading);
  const palette = state.shadingRatePalettes?.[primitive.provokingVertex.viewportIndex ?? 0];
  if (palette) {
    const base = baseShadingRate(shadingRateImage, palette, pixel, framebuffer.layer);
    const limited = base && withinCoarseSampleLimit(base, state.rasterizationSamples);
    return limited && scaledBySampleShading(limited, invocations);
  }
  if (invocations > 1) return { ...ONE_PIXEL, invocations };
  const [width, height] = framebuffer.fragmentDensityMap
    ? fragmentArea(framebuffer.fragmentDensityMap, framebuffer.bounds, pixel, viewIndex)
    : fragmentShadingRate(pixel, primitive, context);
  return { width, height, invocations };
}

/** Null where no fragment is made. */
export function finalRate(
  pixel: Point,
  primitive: Primitive,
  context: DrawContext,
): FinalRate | null {
  const { state, shader } = context;
  const rate = rateOfState(pixel, primitive, context);
  if (!rate) return null;
  if (shader?.usesSampleInputs) {
    const isSupersampled = invocationCount(context, state.minSampleShading) > 1;
    return { ...ONE_PIXEL, invocations: invocationCount(context, 1), isSupersampled };
  }
  const { width, height } = shader?.readsAttachments ? ONE_PIXEL : rate;
  const invocations = Math.min(rate.invocations, colorSampleCount(context));
  return { width, height, invocations, isSupersampled: invocations > 1 };
}
