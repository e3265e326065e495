/** A pass's attachments, and what happens to them at its start and its end. */
import type { Rectangle } from 'fragops';
import { pixelsOf } from '../geometry/rasterization.js';
import { add, exactly, scale, type Interval } from '../interval.js';
import type { Precision } from '../precision.js';
import { lowBits, samplesOf } from '../samples.js';
import { decodeColor, encodeColor, quantizeDepth } from './conversion.js';
import { isInteger, type ColorFormat, type DepthFormat } from './formats.js';
import type { Image } from './image.js';

export interface ColorAttachment {
  format: ColorFormat;
  image: Image;
}

export interface DepthAttachment {
  format: DepthFormat;
  image: Image;
}

export interface Framebuffer {
  bounds: Rectangle;
  renderArea: Rectangle;
  /** By location. */
  colors: (ColorAttachment | undefined)[];
  depth?: DepthAttachment;
  stencil?: Image;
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

/** Averages in linear light. Integers have no average, and take sample 0. */
export function resolve(
  { format, image }: ColorAttachment,
  target: Image,
  area: Rectangle,
  precision: Precision,
): void {
  const samples = isInteger(format) ? [0] : samplesOf(lowBits(image.shape.sampleCount));
  for (const pixel of pixelsOf(area)) {
    const average = samples
      .map((sample) => decodeColor(format, image.getComponents(pixel, sample), precision))
      .reduce((sum, color) => sum.map((value, channel) => add(value, color[channel]!)))
      .map((sum) => scale(sum, 1 / samples.length));
    target.setComponents(pixel, 0, encodeColor(format, average, precision));
  }
}
