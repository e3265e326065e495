/** One layer of a pass's attachments, and what happens to them at its start. */
import type { Rectangle } from 'fragops';
import type { Orientation } from '../geometry/pass-transform.js';
import { exactly, type Interval } from '../interval.js';
import type { Precision } from '../precision.js';
import type { RateImage } from '../rates/rate-image.js';
import { pixelsOf } from '../rectangles.js';
import { lowBits, samplesOf } from '../samples.js';
import type { Extent } from '../state.js';
import { encodeColor, quantizeDepth } from './conversion.js';
import type { ColorFormat, DepthFormat } from './formats.js';
import { Image } from './image.js';

export interface ColorAttachment {
  format: ColorFormat;
  image: Image;
}

export interface DepthAttachment {
  format: DepthFormat;
  image: Image;
}

/** Its rectangles are in the stored orientation. */
export interface Framebuffer {
  layer: number;
  orientation: Orientation;
  bounds: Rectangle;
  renderArea: Rectangle;
  /** By location. */
  colors: (ColorAttachment | undefined)[];
  depth?: DepthAttachment;
  stencil?: Image;
  fragmentShadingRateAttachment?: { image: RateImage; texelSize: Extent };
  fragmentDensityMap?: RateImage;
}

function fill(image: Image, area: Rectangle, stored: readonly Interval[]): void {
  const samples = samplesOf(lowBits(image.shape.sampleCount));
  for (const pixel of pixelsOf(area)) {
    for (const sample of samples) image.setComponents(pixel, sample, stored);
  }
}

export function clearColor(
  { format, image }: ColorAttachment,
  area: Rectangle,
  color: readonly number[],
  precision: Precision,
): void {
  fill(image, area, encodeColor(format, color.map(exactly), precision));
}

export function clearDepth({ format, image }: DepthAttachment, area: Rectangle, depth: number) {
  fill(image, area, [quantizeDepth(format, exactly(Math.fround(depth)))]);
}

export function clearStencil(image: Image, area: Rectangle, stencil: number): void {
  fill(image, area, [exactly(stencil & 0xff)]);
}

/** The image that stands in for a single-sampled one, with its pixel in every sample. */
export function multisampledCopy(image: Image, sampleCount: number): Image {
  const copy = new Image({ ...image.shape, sampleCount });
  for (const pixel of pixelsOf({ x: 0, y: 0, ...image.shape })) {
    fill(copy, { ...pixel, width: 1, height: 1 }, image.getComponents(pixel, 0));
  }
  return copy;
}
