import { add, divide, exactly, max, min, scale, toFloat32, widenByShare } from '../interval.js';
import type { Interval } from '../interval.js';
import type { DrawContext } from '../operations/fragment.js';
import type { Point } from '../samples.js';
import type { Interpolation, ShadedVertex } from '../shader.js';
import type { FramebufferVertex } from './coordinate-transformation.js';
import { depthBias } from './depth-bias.js';
import { polygonPlane, type Plane } from './plane.js';
import type { Interpolants } from './primitive.js';

/** Anchors whose planes run from `a` to `b`, and do not change in the direction `across`. */
export const lineAnchors = (a: FramebufferVertex, b: FramebufferVertex, across: Point) => [
  a,
  b,
  { ...a, x: a.x + across.x, y: a.y + across.y },
];

/** Anchors whose planes are level. */
export const pointAnchors = (a: FramebufferVertex) =>
  lineAnchors(a, { ...a, x: a.x + 1 }, { x: 0, y: 1 });

/** The slope comes from `anchors`, and the largest depth from `polygon`. */
export function depthBiasOf(
  anchors: FramebufferVertex[],
  context: DrawContext,
  polygon = anchors,
): Interval {
  const { state, framebuffer, precision } = context;
  const plane = polygonPlane(anchors, ({ depth }) => depth, precision);
  const depths = polygon.map(({ depth }) => depth);
  return depthBias(state.depthBias, framebuffer.depth?.format, plane, depths);
}

/** `anchors` is a polygon with some area, whose weights refer to `vertices`. */
export function interpolants(
  vertices: readonly ShadedVertex[],
  anchors: FramebufferVertex[],
  context: DrawContext,
  bias = depthBiasOf(anchors, context),
): Interpolants {
  const { precision } = context;
  const rounded = (value: number) => widenByShare(exactly(value), precision.interpolation);

  /** What is linear on the screen is a linear varying itself, and a perspective one over w. */
  function planesOf(
    valuesOf: (vertex: ShadedVertex) => readonly number[],
    interpolation: Interpolation,
  ): Plane[] {
    const valueAt = ({ weights, w }: FramebufferVertex, component: number) =>
      vertices
        .map((vertex, corner) => {
          const ownW = interpolation === 'linear' ? vertex.position[3] : 1;
          return scale(rounded(valuesOf(vertex)[component]!), (weights[corner]! * ownW) / w);
        })
        .reduce(add);
    return valuesOf(vertices[0]!).map((_, component) =>
      polygonPlane(anchors, (anchor) => valueAt(anchor, component), precision),
    );
  }

  const depths = anchors.map(({ depth }) => depth);
  const [nearest, farthest] = [depths.reduce(min), depths.reduce(max)];
  const depth = polygonPlane(anchors, ({ depth }) => depth, precision);
  const inverseW = polygonPlane(anchors, ({ w }) => rounded(1 / w), precision);
  const clipDistances = planesOf((vertex) => vertex.clipDistances ?? [], 'perspective');
  const varyings: Record<string, Plane[]> = {};
  return {
    sampleDepth: (point) => toFloat32(add(min(max(depth.at(point), nearest), farthest), bias)),
    planeDepth: (point) => toFloat32(add(depth.at(point), bias)),
    inverseW: (point) => inverseW.at(point),
    clipDistances: (point) => clipDistances.map((plane) => plane.at(point)),
    varying(name, interpolation, point) {
      const planes = (varyings[`${interpolation} ${name}`] ??= planesOf(
        (vertex) => vertex.varyings[name]!,
        interpolation,
      ));
      const values = planes.map((plane) => plane.at(point));
      if (interpolation === 'linear') return values;
      const denominator = inverseW.at(point);
      return values.map((value) => divide(value, denominator));
    },
  };
}
