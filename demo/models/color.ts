import { Color, SRGBColorSpace } from 'three';

/** sRGB as 0xRRGGBB, or `noColor`. */
export type PackedColor = number;

export const noColor: PackedColor = -1;

const scratch = new Color();

export function packLinear(red: number, green: number, blue: number): PackedColor {
  return Number.isNaN(red + green + blue) ? noColor : scratch.setRGB(red, green, blue).getHex();
}

export function packSrgb(red: number, green: number, blue: number, full: number): PackedColor {
  const { r, g, b } = scratch.setRGB(red / full, green / full, blue / full, SRGBColorSpace);
  return packLinear(r, g, b);
}

/** Linear triples. What has no colour, in a model that has some, is light grey. */
export function unpackColors(colors: PackedColor[]): Float32Array<ArrayBuffer> | undefined {
  if (colors.every((color) => color === noColor)) return undefined;
  const linear = new Float32Array(3 * colors.length);
  colors.forEach((color, index) => {
    scratch.setHex(color === noColor ? 0xcccccc : color).toArray(linear, 3 * index);
  });
  return linear;
}
