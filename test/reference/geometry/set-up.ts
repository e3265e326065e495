/** From a primitive's shaded vertices to the shapes that are rasterized. */
import type { DrawContext } from '../operations/fragment.js';
import type { ShadedVertex } from '../shader.js';
import { setUpLine, type Stipple } from './line.js';
import { setUpPoint } from './point.js';
import type { Shape } from './primitive.js';
import { setUpTriangle } from './triangle.js';

/** A clip distance that is negative at every vertex leaves as little as a cull distance does. */
function isCulledByDistance(vertices: readonly ShadedVertex[]): boolean {
  const distances = vertices.map(({ clipDistances = [], cullDistances = [] }) => [
    ...clipDistances,
    ...cullDistances,
  ]);
  return distances[0]!.some((_, index) => distances.every((own) => own[index]! < 0));
}

export function setUpShapes(
  vertices: readonly ShadedVertex[],
  provokingVertex: ShadedVertex,
  stipple: Stipple,
  context: DrawContext,
): Shape[] {
  if (isCulledByDistance(vertices)) {
    stipple.counter = null;
    return [];
  }
  if (vertices.length === 1) return setUpPoint(vertices[0]!, context);
  if (vertices.length === 2) return setUpLine(vertices, stipple, context);
  return setUpTriangle(vertices, provokingVertex, context);
}
