// The two pictures cannot be equal byte for byte. Chromium's CPU adapter snaps vertices to 1/16 of
// a pixel and fragops to 1/256, so now and then a sample near an edge changes sides.
import type { Picture } from '../common/picture.js';

/** Levels of 255 by which two right answers may differ, from rounding in shading and blending. */
const rounding = 3;
/** Of all pixels, the least share that must differ from the first pixel. */
const minDrawnShare = 0.2;
/** Of all pixels, the largest share that may differ with no edge near, as at a scan's pinholes. */
const maxStrayShare = 0.0001;
/** In pixels: the most that snapping to the coarser grid moves a vertex along an axis. */
const snapShift = 1 / 32;
/** A sliver that snaps otherwise extrapolates its varyings otherwise, and so may leave a speck. */
const maxSpecksPerPrimitive = 0.0002;

/** What the scene itself adds to the differences. */
export interface Allowance {
  primitives?: number;
  /** In pixels. */
  edgeShift?: number;
}

export interface PictureComparison {
  /** The share of pixels that differ by more than rounding. */
  differingShare: number;
  /** Those of them with no edge near. */
  strayPixels: number;
  /** How far edges moved on average, in pixels. */
  meanEdgeShift: number;
  /** Why the pictures do not count as the same, or null. */
  problem: string | null;
}

/** The largest difference in any channel, or 0 if rounding explains it. */
function distance(a: Picture, pixelOfA: number, b: Picture, pixelOfB: number): number {
  let largest = 0;
  for (let channel = 0; channel < 4; channel++) {
    const levelOfA = a.pixels[4 * pixelOfA + channel] ?? 0;
    const levelOfB = b.pixels[4 * pixelOfB + channel] ?? 0;
    largest = Math.max(largest, Math.abs(levelOfA - levelOfB));
  }
  return largest > rounding ? largest : 0;
}

/** The largest step from a pixel to one of its eight neighbours. */
function contrastAt(picture: Picture, pixel: number): number {
  const { width, height } = picture;
  const [x, y] = [pixel % width, Math.floor(pixel / width)];
  let contrast = 0;
  for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
    for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
      contrast = Math.max(contrast, distance(picture, pixel, picture, row * width + column));
    }
  }
  return contrast;
}

export function comparePictures(
  native: Picture,
  fragops: Picture,
  { primitives = 0, edgeShift = 0 }: Allowance = {},
): PictureComparison {
  const total = native.width * native.height;
  const counts = { drawn: 0, differing: 0, stray: 0 };
  const sums = { contrast: 0, differenceAtEdges: 0 };
  for (let pixel = 0; pixel < total; pixel++) {
    const contrast = contrastAt(native, pixel);
    const difference = distance(native, pixel, fragops, pixel);
    if (distance(native, pixel, native, 0) > 0) counts.drawn++;
    if (difference > 0) counts.differing++;
    if (difference > 0 && contrast === 0) counts.stray++;
    if (contrast > 0) sums.differenceAtEdges += difference;
    sums.contrast += contrast;
  }

  // An edge that moves one pixel changes one pixel by its contrast, which both its sides counted.
  const meanEdgeShift = sums.contrast > 0 ? (2 * sums.differenceAtEdges) / sums.contrast : 0;
  let problem = null;
  if (counts.drawn < minDrawnShare * total) {
    problem = 'the native picture is blank, or nearly';
  } else if (counts.stray > maxStrayShare * total + maxSpecksPerPrimitive * primitives) {
    problem = `${counts.stray} pixels differ away from any edge`;
  } else if (meanEdgeShift > snapShift + edgeShift) {
    problem = `edges moved by ${meanEdgeShift.toFixed(2)} pixels on average`;
  }
  return {
    differingShare: counts.differing / total,
    strayPixels: counts.stray,
    meanEdgeShift,
    problem,
  };
}
