import { PNG } from 'pngjs';

export const decode = (bytes: Uint8Array) => PNG.sync.read(Buffer.from(bytes));

const pixelsOf = ({ data }: PNG) =>
  Array.from({ length: data.length / 4 }, (_, index) => [
    ...data.subarray(4 * index, 4 * index + 3),
  ]);

/** The share of pixels in which some channel differs by more than `tolerance` levels. */
export function differingShare(a: PNG, b: PNG, tolerance = 0): number {
  if (a.width !== b.width || a.height !== b.height) throw new Error('The sizes differ.');
  const others = pixelsOf(b);
  const differs = (pixel: number[], index: number) =>
    pixel.some((level, channel) => Math.abs(level - others[index][channel]) > tolerance);
  return pixelsOf(a).filter(differs).length / others.length;
}

/** The share of pixels that have a strong hue, as the knot has and the backgrounds have not. */
export function colorfulShare(picture: PNG): number {
  const pixels = pixelsOf(picture);
  return pixels.filter((it) => Math.max(...it) - Math.min(...it) > 50).length / pixels.length;
}

export function colorAt({ data, width, height }: PNG, across: number, down: number): number[] {
  const index = 4 * (Math.floor(down * height) * width + Math.floor(across * width));
  return [...data.subarray(index, index + 3)];
}

export function halves(picture: PNG): PNG[] {
  const { height } = picture;
  const width = Math.floor(picture.width / 2);
  return [0, width].map((left) => {
    const half = new PNG({ width, height });
    PNG.bitblt(picture, half, left, 0, width, height, 0, 0);
    return half;
  });
}
