/** How large the fragment at a stored pixel is, and how often it is shaded, from whichever source. */
import type { Primitive } from '../geometry/primitive.js';
import { colorSampleCount, type DrawContext } from '../operations/fragment.js';
import { invocationCount } from '../operations/sample-shading.js';
import type { Point } from '../samples.js';
import type { Extent } from '../state.js';
import { fragmentArea } from './fragment-density.js';
import { combinedShadingRate, decodeRate } from './fragment-shading-rate.js';
import { fetchTexel, texelOf } from './rate-image.js';
import { baseShadingRate, scaledBySampleShading } from './shading-rate-image.js';
import { withinCoarseSampleLimit, type ShadingRate } from './shading-rate-image.js';

export interface FinalRate extends ShadingRate {
  /** State asks for several invocations, whether or not the shader's inputs do. */
  isSupersampled: boolean;
}

const ONE_PIXEL = { width: 1, height: 1 };

/** Along the application's axes. The attachment's texels follow those of the stored image. */
function fragmentShadingRate(pixel: Point, primitive: Primitive, context: DrawContext): Extent {
  const { state, framebuffer } = context;
  if (!state.fragmentShadingRate) return [1, 1];
  const { fragmentShadingRateAttachment: attachment, layer, orientation } = framebuffer;
  const texel = attachment
    ? fetchTexel(attachment.image, texelOf(pixel, attachment.texelSize), layer)[0]!
    : 0;
  return combinedShadingRate(
    state.fragmentShadingRate,
    decodeRate(primitive.provokingVertex.primitiveShadingRate ?? 0),
    orientation.turnExtent(decodeRate(texel)),
    state.rasterizationSamples,
  );
}

/** Before the shader has had its say. */
function rateOfState(pixel: Point, primitive: Primitive, context: DrawContext): ShadingRate | null {
  const { state, framebuffer, shadingRateImage, viewIndex } = context;
  const { orientation } = framebuffer;
  const invocations = invocationCount(context, context.shader ? state.minSampleShading : 0);
  const palette = state.shadingRatePalettes?.[primitive.provokingVertex.viewportIndex ?? 0];
  if (palette) {
    const base = baseShadingRate(shadingRateImage, palette, pixel, framebuffer.layer);
    if (!base) return null;
    const limited = withinCoarseSampleLimit(base, state.rasterizationSamples);
    const rate = scaledBySampleShading(limited, invocations);
    const [width, height] = orientation.turnExtent([rate.width, rate.height]);
    return { ...rate, width, height };
  }
  if (invocations > 1) return { ...ONE_PIXEL, invocations };
  const [width, height] = framebuffer.fragmentDensityMap
    ? fragmentArea(framebuffer.fragmentDensityMap, framebuffer.bounds, pixel, viewIndex)
    : orientation.turnExtent(fragmentShadingRate(pixel, primitive, context));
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
