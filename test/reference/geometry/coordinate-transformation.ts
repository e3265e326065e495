/** From clip coordinates to snapped framebuffer coordinates. */
import { add, decide, exactly, multiply, toFloat32, widen, widenByShare } from '../interval.js';
import type { Interval } from '../interval.js';
import type { Precision } from '../precision.js';
import type { Point } from '../samples.js';
import type { Viewport } from '../state.js';
import { CLIP_UNITS, type ClipVertex } from './clipping.js';
import { SUB_PIXELS } from './viewport.js';

export interface FramebufferVertex extends Point {
  depth: Interval;
  w: number;
  /** The share that each of the primitive's own vertices has in this one, in clip space. */
  weights: number[];
}

/** As a double, for integers that may be too large to be doubles themselves. */
const ratio = (numerator: bigint, denominator: bigint): number =>
  Number((numerator << 400n) / denominator) / 2 ** 400;

function roundHalfToEven(numerator: bigint, denominator: bigint): number {
  const remainder = ((numerator % denominator) + denominator) % denominator;
  const floor = (numerator - remainder) / denominator;
  const roundsUp =
    2n * remainder === denominator ? floor % 2n !== 0n : 2n * remainder > denominator;
  return Number(roundsUp ? floor + 1n : floor);
}

/** Snaps start + (coordinate / w + 1) * extent / 2, which may be `error` sub-pixels off. */
function snap(coordinate: bigint, w: bigint, start: number, extent: number, error: number): number {
  const numerator =
    BigInt(start * SUB_PIXELS) * w + (coordinate + w) * BigInt((extent / 2) * SUB_PIXELS);
  const subPixels =
    error === 0
      ? roundHalfToEven(numerator, w)
      : decide(widen(exactly(ratio(numerator, w)), error), (x) => Math.round(x) + 0, 'a vertex');
  return subPixels / SUB_PIXELS;
}

function viewportDepth(normalized: Interval, { minDepth, maxDepth }: Viewport): Interval {
  const range = toFloat32(exactly(maxDepth - minDepth));
  return toFloat32(add(exactly(minDepth), toFloat32(multiply(normalized, range))));
}

export function toFramebuffer(
  vertex: ClipVertex,
  viewport: Viewport,
  precision: Precision,
): FramebufferVertex {
  const totalWeight = vertex.weights.reduce((sum, weight) => sum + weight);
  const madeByClipping = totalWeight !== 1n;
  const snapError = madeByClipping ? precision.clippedVertex : 0;
  const quotient = exactly(ratio(vertex.z, vertex.w));
  const wIsPowerOfTwo = (vertex.w & (vertex.w - 1n)) === 0n;
  const normalizedDepth = madeByClipping
    ? widen(quotient, precision.interpolation * Math.max(1, Math.abs(quotient.low)))
    : widenByShare(quotient, wIsPowerOfTwo ? 0 : precision.interpolation);
  return {
    x: snap(vertex.x, vertex.w, viewport.x, viewport.width, snapError),
    // Clip y points up, and rows count down.
    y: snap(-vertex.y, vertex.w, viewport.y, viewport.height, snapError),
    depth: viewportDepth(normalizedDepth, viewport),
    w: ratio(vertex.w, totalWeight * CLIP_UNITS),
    weights: vertex.weights.map((weight) => ratio(weight, totalWeight)),
  };
}
