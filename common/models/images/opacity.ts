// MTL says neither where in an image the opacity is, nor whether it cuts shapes out or shades off.
import { alphaChannel, type ModelImage } from '../material.js';

export const luminance = [0.2126, 0.7152, 0.0722, 0] as const;

export interface Opacity {
  channelWeights: readonly number[];
  /** Whether nearly all that shows is opaque, as in a leaf. */
  isCutOut: boolean;
}

const maxSampledSide = 256;

/** Single texels on a grid, as RGBA bytes. */
function sampleTexels({ bitmap }: ModelImage): Uint8ClampedArray {
  const width = Math.min(bitmap.width, maxSampledSide);
  const height = Math.min(bitmap.height, maxSampledSide);
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser gave no 2D canvas.');
  context.imageSmoothingEnabled = false;
  context.drawImage(bitmap, 0, 0, width, height);
  return context.getImageData(0, 0, width, height).data;
}

/** Unless weights are given, the opacity is the image's alpha if it has any, or else its luminance. */
export function examineOpacity(image: ModelImage, givenWeights?: readonly number[]): Opacity {
  const texels = sampleTexels(image);
  const hasAlpha = texels.some((level, at) => at % 4 === 3 && level < 255);
  const channelWeights = givenWeights ?? (hasAlpha ? alphaChannel : luminance);
  let [opaque, partial] = [0, 0];
  for (let texel = 0; texel < texels.length; texel += 4) {
    const level = channelWeights.reduce((sum, it, at) => sum + it * (texels[texel + at] ?? 0), 0);
    if (level > 240) opaque++;
    else if (level > 15) partial++;
  }
  return { channelWeights, isCutOut: opaque > 3 * partial };
}
