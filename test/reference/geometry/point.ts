import { exactly, widen, type Interval } from '../interval.js';
import type { DrawContext } from '../operations/fragment.js';
import { cornersOf, grow } from '../rectangles.js';
import type { Point } from '../samples.js';
import type { ShadedVertex } from '../shader.js';
import { clipPoint, clipVolume } from './clipping.js';
import { toFramebuffer } from './coordinate-transformation.js';
import { coverageOf } from './coverage.js';
import { interpolants, pointAnchors } from './interpolation.js';
import type { Shape } from './primitive.js';

/** The nearest point size or line width that is supported. */
export const supportedSize = (size: number): number =>
  Math.min(Math.max(Math.round(size * 16) / 16, 1 / 16), 1024);

/** `bias` is that of the triangle, if the point is a vertex of one. */
export function setUpPoint(vertex: ShadedVertex, context: DrawContext, bias?: Interval): Shape[] {
  const { state, framebuffer, precision } = context;
  const [kept] = clipPoint(vertex.position, clipVolume(context, 'point'));
  if (!kept || vertex.clipDistances?.some((distance) => distance < 0)) return [];

  const center = toFramebuffer(kept, state.viewport, precision);
  const size = supportedSize(vertex.pointSize ?? 1);
  const square = cornersOf(grow({ x: center.x, y: center.y, width: 0, height: 0 }, size / 2));
  // Its centre has passed the clip distances for all of it.
  const values = interpolants(
    [{ ...vertex, clipDistances: [] }],
    pointAnchors(center),
    context,
    bias,
  );

  function pointCoord(point: Point): Interval[] {
    const [x, y, , w] = vertex.position;
    const { viewport } = state;
    const unsnapped = {
      x: viewport.x + ((1 + x / w) * viewport.width) / 2,
      y: viewport.y + ((1 - y / w) * viewport.height) / 2,
    };
    const [from, to] = [unsnapped, point].map((it) => framebuffer.orientation.toApplication(it));
    const error = precision.interpolation * (1 + (viewport.width + viewport.height) / size);
    return [to!.x - from!.x, to!.y - from!.y].map((it) => widen(exactly(0.5 + it / size), error));
  }
  return [
    { frontFacing: true, ...values, ...coverageOf(square, values, state.conservative), pointCoord },
  ];
}
