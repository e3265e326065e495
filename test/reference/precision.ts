/**
 * Every rounding that the tests allow. All else is exact: coverage, stencil, integer colour,
 * counts, and any depth whose arithmetic needs no rounding in f32.
 *
 * The errors apply before a value is rounded to its format, and travel through blending with it.
 * A normalized sample therefore has one right code, or two where it falls this close to a tie.
 */
export interface Precision {
  /**
   * Relative error of a division by w, and of each term of a plane equation. The terms of a
   * sliver's plane are large and cancel, so its values have more room than a plump triangle's.
   */
  interpolation: number;
  /** How many pixels from the triangle the origin of its plane equations may lie. */
  planeOriginDistance: number;
  /** Error of colour arithmetic, as a share of the value or of 1, whichever is larger. */
  color: number;
  /** Error of the sRGB curve in either direction, on the encoded scale of 0 to 1. */
  srgbCurve: number;
  /** How far, in sub-pixels, a vertex made by clipping may be off before it is snapped. */
  clippedVertex: number;
  /** Error of a smooth line's coverage factor. */
  lineCoverage: number;
  /** Whether a float of under 32 bits is the nearest one. If not, it may be either neighbour. */
  roundsFloatsToNearest: boolean;
}

export const FRAGOPS_PRECISION: Precision = {
  interpolation: 2 ** -21,
  planeOriginDistance: 0,
  color: 2 ** -20,
  srgbCurve: 2 ** -12,
  clippedVertex: 1 / 32,
  lineCoverage: 2 ** -14,
  roundsFloatsToNearest: true,
};

/** Drivers anchor planes at the framebuffer's corner, and may blend in the target's own 8 bits. */
export const NATIVE_PRECISION: Precision = {
  interpolation: 2 ** -19,
  planeOriginDistance: 32,
  color: 1 / 255,
  srgbCurve: 1 / 255,
  clippedVertex: 1 / 32,
  lineCoverage: 1,
  roundsFloatsToNearest: false,
};

/** A driver may keep depth24plus as a float, which then reads back up to one 24-bit step away. */
export const NATIVE_DEPTH24_ERROR = 2 ** -24;
