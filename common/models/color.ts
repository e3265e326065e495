import { Color, SRGBColorSpace } from 'three';

/** sRGB as 0xRRGGBB, or `noColor`. */
export type PackedColor = number;

export const noColor: PackedColor = -1;

export const white: PackedColor = 0xffffff;

const scratch = new Color();

export function packLinear(red: number, green: number, blue: number): PackedColor {
  return Number.isNaN(red + green + blue) ? noColor : scratch.setRGB(red, green, blue).getHex();
}

/** The level that stands for 1. Files hold fractions, bytes or 16 bits, and seldom say which. */
function fullLevel(levels: number[], areCodes: boolean): number {
  const highest = levels.reduce((most, level) => (level > most ? level : most), 0);
  // Some programs round a byte up to 256, or a little beyond.
  if (highest >= 512) return 65535;
  // A fraction may exceed 1 by a little, where light has been baked into it.
  const areWhole = levels.every((level) => !(level % 1));
  return areCodes || highest > (areWhole ? 1 : 16) ? 255 : 1;
}

/** Packs triples that share one scale. `areCodes` says that they are no fractions. */
export function packSrgbList(levels: number[], areCodes = false): PackedColor[] {
  const full = fullLevel(levels, areCodes);
  return Array.from({ length: levels.length / 3 }, (_, index) => {
    const { r, g, b } = scratch.fromArray(levels, 3 * index);
    scratch.setRGB(r / full, g / full, b / full, SRGBColorSpace);
    return packLinear(scratch.r, scratch.g, scratch.b);
  });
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
