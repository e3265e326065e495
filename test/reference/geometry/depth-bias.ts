import type { DepthFormat } from '../framebuffer/formats.js';
import { abs, add, clamp, exactly, exponentOf, mapRising, max, scale } from '../interval.js';
import { toFloat32, ZERO, type Interval } from '../interval.js';
import type { DrawState } from '../state.js';
import type { Plane } from './plane.js';

function minimumResolvableDifference(format: DepthFormat, depths: Interval[]): Interval {
  if (format.type === 'unorm') return exactly(2 ** -format.bits);
  return mapRising(depths.map(abs).reduce(max), (depth) => 2 ** (exponentOf(depth) - 23));
}

/** The offset that all of a polygon's depths get. */
export function depthBias(
  bias: DrawState['depthBias'],
  format: DepthFormat | undefined,
  plane: Plane,
  vertexDepths: Interval[],
): Interval {
  if (!format) return ZERO;
  const gradient = plane.gradient();
  const maximumSlope = max(abs(gradient.x), abs(gradient.y));
  const offset = toFloat32(
    add(
      toFloat32(scale(maximumSlope, bias.slope)),
      scale(minimumResolvableDifference(format, vertexDepths), bias.constant),
    ),
  );
  if (bias.clamp > 0) return clamp(offset, -Infinity, bias.clamp);
  if (bias.clamp < 0) return clamp(offset, bias.clamp, Infinity);
  return offset;
}
