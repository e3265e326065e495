import { TooCloseToCall } from '../interval.js';
import type { DrawContext } from '../operations/fragment.js';
import type { ShadedVertex } from '../shader.js';
import { clipTriangle, clipVolume } from './clipping.js';
import { toFramebuffer } from './coordinate-transformation.js';
import { coverageOf } from './coverage.js';
import { depthBiasOf, interpolants, pointAnchors } from './interpolation.js';
import { setUpLine } from './line.js';
import { setUpPoint } from './point.js';
import { cross, fan, isFrontFacing } from './polygon.js';
import type { Shape } from './primitive.js';

/** Clips, transforms and culls a triangle. What is left is its interior, edges or vertices. */
export function setUpTriangle(
  vertices: readonly ShadedVertex[],
  provokingVertex: ShadedVertex,
  context: DrawContext,
): Shape[] {
  const { state, precision } = context;
  const positions = vertices.map(({ position }) => position);
  const polygon = clipTriangle(positions, clipVolume(context, 'triangle')).map((vertex) =>
    toFramebuffer(vertex, state.viewport, precision),
  );
  const hasArea = fan(polygon).some((triangle) => cross(...triangle) !== 0);
  const drawsDegenerate =
    state.polygonMode !== 'fill' || state.conservative?.mode === 'overestimate';
  if (polygon.length === 0 || !(hasArea || drawsDegenerate)) return [];

  const frontFacing = isFrontFacing(polygon, state.frontFace);
  if (state.cullMode.includes(frontFacing ? 'front' : 'back')) return [];

  let anchors = polygon;
  if (!hasArea) {
    const corner = vertices.indexOf(provokingVertex);
    const provoking = polygon.find(({ weights }) => weights[corner] === 1);
    if (!provoking) throw new TooCloseToCall('a degenerate triangle lost its provoking vertex');
    anchors = pointAnchors(provoking);
  }
  const bias = depthBiasOf(anchors, context, polygon);
  if (state.polygonMode === 'fill') {
    const values = interpolants(vertices, anchors, context, bias);
    return [{ frontFacing, ...values, ...coverageOf(polygon, values, state.conservative) }];
  }
  return vertices
    .flatMap((vertex, corner) =>
      state.polygonMode === 'point'
        ? setUpPoint(vertex, context, bias)
        : setUpLine([vertex, vertices[(corner + 1) % 3]!], { counter: 0 }, context, bias),
    )
    .map((shape) => ({ ...shape, frontFacing }));
}
