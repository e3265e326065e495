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

/** The barycentric built-ins are a varying that is 1 in its own vertex's component, and else 0. */
function withBarycentric(vertex: ShadedVertex, corner: number): ShadedVertex {
  const barycentric = [0, 1, 2].map((component) => Number(component === corner));
  return { ...vertex, varyings: { ...vertex.varyings, barycentric } };
}

export function setUpShapes(
  shaded: readonly ShadedVertex[],
  provokingVertex: ShadedVertex,
  stipple: Stipple,
  context: DrawContext,
): Shape[] {
  const vertices = shaded.map(withBarycentric);
  if (isCulledByDistance(vertices)) {
    stipple.counter = null;
    return [];
  }
  if (vertices.length === 1) return setUpPoint(vertices[0]!, context);
  if (vertices.length === 2) return setUpLine(vertices, stipple, context);
  return setUpTriangle(vertices, vertices[shaded.indexOf(provokingVertex)]!, context);
}
