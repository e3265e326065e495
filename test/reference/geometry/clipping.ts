/** Primitive clipping, in exact integer arithmetic. */
import type { Vector4, Viewport } from '../state.js';
import { guardBand } from './viewport.js';

/**
 * A point of the triangle: the mean of its three vertices under these weights. `x` to `w` are the
 * weighted sums, not yet divided by the total weight, which a division by w would cancel.
 */
export interface ClipVertex {
  weights: readonly bigint[];
  x: bigint;
  y: bigint;
  z: bigint;
  w: bigint;
}

/** Every f32 is a whole multiple of 2^-149. */
export const CLIP_UNITS = 2n ** 149n;

/** Inside where it is not negative. */
type PlaneDistance = (vertex: ClipVertex) => bigint;

function clipVolume(viewport: Viewport): PlaneDistance[] {
  const bandX = BigInt(guardBand(viewport.x, viewport.width));
  const bandY = BigInt(guardBand(viewport.y, viewport.height));
  return [
    ({ z }) => z,
    ({ z, w }) => w - z,
    ({ x, w }) => bandX * w + x,
    ({ x, w }) => bandX * w - x,
    ({ y, w }) => bandY * w + y,
    ({ y, w }) => bandY * w - y,
  ];
}

function intersect(inside: ClipVertex, outside: ClipVertex, distance: PlaneDistance): ClipVertex {
  const [insideShare, outsideShare] = [-distance(outside), distance(inside)];
  const mix = (a: bigint, b: bigint) => a * insideShare + b * outsideShare;
  return {
    weights: inside.weights.map((weight, corner) => mix(weight, outside.weights[corner]!)),
    x: mix(inside.x, outside.x),
    y: mix(inside.y, outside.y),
    z: mix(inside.z, outside.z),
    w: mix(inside.w, outside.w),
  };
}

function clipToPlane(polygon: ClipVertex[], distance: PlaneDistance): ClipVertex[] {
  return polygon.flatMap((from, index) => {
    const to = polygon[(index + 1) % polygon.length]!;
    if (distance(from) < 0n) return distance(to) > 0n ? [intersect(to, from, distance)] : [];
    return distance(from) > 0n && distance(to) < 0n
      ? [from, intersect(from, to, distance)]
      : [from];
  });
}

/** The part of a triangle inside the clip volume, in the same winding. It may have no vertices. */
export function clipTriangle(positions: readonly Vector4[], viewport: Viewport): ClipVertex[] {
  if (!positions.flat().every(Number.isFinite)) return [];
  const toUnits = (value: number) => BigInt(value * Number(CLIP_UNITS));
  const triangle = positions.map(([x, y, z, w], corner): ClipVertex => ({
    weights: [0, 1, 2].map((other) => (other === corner ? 1n : 0n)),
    x: toUnits(x),
    y: toUnits(y),
    z: toUnits(z),
    w: toUnits(w),
  }));
  const polygon = clipVolume(viewport).reduce(clipToPlane, triangle);
  // Only the eye itself has w = 0 inside the volume, and a plane through it is seen edge on.
  return polygon.length < 3 || polygon.some(({ w }) => w === 0n) ? [] : polygon;
}
