/** Primitive clipping, in exact integer arithmetic. */
import type { DrawContext } from '../operations/fragment.js';
import type { Vector4 } from '../state.js';
import { guardBand, touchesEveryPixel, WIDENING_ROOM } from './viewport.js';

/**
 * A point of the primitive: the mean of its vertices under these weights. `x` to `w` are the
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

/** The planes at `bandX` and `bandY` times the viewport's half extent. */
export function clipPlanes(bandX: number, bandY: number, clipsDepth = true): PlaneDistance[] {
  const depthPlanes: PlaneDistance[] = [({ z }) => z, ({ z, w }) => w - z];
  return [
    ...(clipsDepth ? depthPlanes : []),
    ({ x, w }) => BigInt(bandX) * w + x,
    ({ x, w }) => BigInt(bandX) * w - x,
    ({ y, w }) => BigInt(bandY) * w + y,
    ({ y, w }) => BigInt(bandY) * w - y,
  ];
}

/** A guard band serves where dropping pixels afterwards gives the picture that clipping would. */
export function clipVolume(
  { state, framebuffer }: DrawContext,
  kind: 'point' | 'line' | 'triangle',
): PlaneDistance[] {
  const { viewport, unclippedDepth, polygonMode, conservative } = state;
  const isFilled = kind === 'triangle' && polygonMode === 'fill';
  // Such a triangle gives only its facing and its depth slope. Each point is then clipped by itself.
  const isDotted = kind === 'triangle' && polygonMode === 'point';
  const hasBand =
    isFilled ||
    isDotted ||
    (kind !== 'point' && touchesEveryPixel(viewport, framebuffer.renderArea));
  if (!hasBand) return clipPlanes(1, 1, !unclippedDepth);
  const room = isFilled && !conservative ? 0 : WIDENING_ROOM;
  return clipPlanes(
    guardBand(viewport.x, viewport.width, room),
    guardBand(viewport.y, viewport.height, room),
    !unclippedDepth,
  );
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

function clipSegmentToPlane(ends: ClipVertex[], distance: PlaneDistance): ClipVertex[] {
  if (ends.every((end) => distance(end) < 0n)) return [];
  return ends.map((end, i) => (distance(end) < 0n ? intersect(ends[1 - i]!, end, distance) : end));
}

function toClipVertices(positions: readonly Vector4[]): ClipVertex[] {
  if (!positions.flat().every(Number.isFinite)) return [];
  const toUnits = (value: number) => BigInt(value * Number(CLIP_UNITS));
  return positions.map(([x, y, z, w], corner) => ({
    weights: positions.map((_, other) => (other === corner ? 1n : 0n)),
    x: toUnits(x),
    y: toUnits(y),
    z: toUnits(z),
    w: toUnits(w),
  }));
}

/** Only the eye itself has w = 0 inside the volume, and what runs through it is seen edge on. */
const unlessThroughEye = (vertices: ClipVertex[]) =>
  vertices.some(({ w }) => w === 0n) ? [] : vertices;

/** The part of a triangle inside the clip volume, in the same winding. It may have no vertices, or no area. */
export function clipTriangle(positions: readonly Vector4[], volume: PlaneDistance[]): ClipVertex[] {
  const polygon = volume.reduce(clipToPlane, toClipVertices(positions));
  // A corner or an edge may be all that lies in the volume.
  while (polygon.length > 0 && polygon.length < 3) polygon.push(polygon[0]!);
  return unlessThroughEye(polygon);
}

/** Two ends, or none. */
export const clipLine = (positions: readonly Vector4[], volume: PlaneDistance[]): ClipVertex[] =>
  unlessThroughEye(volume.reduce(clipSegmentToPlane, toClipVertices(positions)));

/** The point, or nothing. */
export const clipPoint = (position: Vector4, volume: PlaneDistance[]): ClipVertex[] =>
  unlessThroughEye(toClipVertices([position])).filter((vertex) =>
    volume.every((distance) => distance(vertex) >= 0n),
  );
