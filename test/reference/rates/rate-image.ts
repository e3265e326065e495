import type { Point } from '../samples.js';

/** A shading rate image, a fragment shading rate attachment or a fragment density map. */
export interface RateImage {
  format: 'r8uint' | 'r32uint' | 'rg8unorm' | 'rg32float';
  size: readonly [width: number, height: number, layers: number];
  /** In the order and the units of `Attachment.write`. */
  texels: readonly number[];
}

/** A texel's components. Outside the image they are 0, and a missing layer reads as the first. */
export function fetchTexel({ format, size, texels }: RateImage, { x, y }: Point, layer: number) {
  const [width, height, layers] = size;
  const components = format.startsWith('rg') ? 2 : 1;
  if (x >= width || y >= height) return new Array<number>(components).fill(0);
  const first = (((layer < layers ? layer : 0) * height + y) * width + x) * components;
  const stored = texels.slice(first, first + components);
  return format === 'rg8unorm' ? stored.map((code) => code / 255) : stored;
}

export const texelOf = (pixel: Point, [width, height]: readonly [number, number]): Point => ({
  x: Math.floor(pixel.x / width),
  y: Math.floor(pixel.y / height),
});
