import type { DepthFormat } from '../framebuffer/formats.js';
import { add, divide, exactly, max, min, scale, toFloat32, widenByShare } from '../interval.js';
import type { Precision } from '../precision.js';
import type { Interpolation, ShadedVertex } from '../shader.js';
import type { DrawState } from '../state.js';
import { clipTriangle } from './clipping.js';
import { toFramebuffer, type FramebufferVertex } from './coordinate-transformation.js';
import { depthBias } from './depth-bias.js';
import { polygonPlane, type Plane } from './plane.js';
import { cross, fan, isFrontFacing, polygonCoverage, type Triangle } from './polygon.js';
import type { Primitive } from './primitive.js';
import { roundViewport } from './viewport.js';

function interpolator(
  vertices: Triangle<ShadedVertex>,
  polygon: FramebufferVertex[],
  precision: Precision,
): Pick<Primitive, 'inverseW' | 'varying'> {
  const rounded = (value: number) => widenByShare(exactly(value), precision.interpolation);
  const inverseW = polygonPlane(polygon, ({ w }) => rounded(1 / w), precision);

  /** What is linear on the screen is a linear varying itself, and a perspective one over w. */
  function componentPlane(name: string, interpolation: Interpolation, component: number): Plane {
    const valueAt = ({ weights, w }: FramebufferVertex) =>
      vertices
        .map(({ varyings, position }, corner) => {
          const share = (weights[corner]! * (interpolation === 'linear' ? position[3] : 1)) / w;
          return scale(rounded(varyings[name]![component]!), share);
        })
        .reduce(add);
    return polygonPlane(polygon, valueAt, precision);
  }

  const planes: Record<string, Plane[]> = {};
  return {
    inverseW: (point) => inverseW.at(point),
    varying(name, interpolation, point) {
      const components = (planes[`${interpolation} ${name}`] ??= vertices[0].varyings[name]!.map(
        (_, component) => componentPlane(name, interpolation, component),
      ));
      const values = components.map((plane) => plane.at(point));
      if (interpolation === 'linear') return values;
      const denominator = inverseW.at(point);
      return values.map((value) => divide(value, denominator));
    },
  };
}

/** Clips, transforms and culls a triangle. Null if nothing of it is left. */
export function setUpTriangle(
  vertices: Triangle<ShadedVertex>,
  state: DrawState,
  depthFormat: DepthFormat | undefined,
  precision: Precision,
): Primitive | null {
  const viewport = roundViewport(state.viewport);
  const positions = vertices.map(({ position }) => position);
  const polygon = clipTriangle(positions, viewport).map((vertex) =>
    toFramebuffer(vertex, viewport, precision),
  );
  if (fan(polygon).every((triangle) => cross(...triangle) === 0)) return null;

  const frontFacing = isFrontFacing(polygon, state.frontFace);
  if (state.cullMode === (frontFacing ? 'front' : 'back')) return null;

  const depths = polygon.map(({ depth }) => depth);
  const [nearest, farthest] = [depths.reduce(min), depths.reduce(max)];
  const plane = polygonPlane(polygon, ({ depth }) => depth, precision);
  const bias = depthBias(state.depthBias, depthFormat, plane, depths);
  return {
    frontFacing,
    covers: polygonCoverage(polygon),
    sampleDepth: (point) => toFloat32(add(min(max(plane.at(point), nearest), farthest), bias)),
    planeDepth: (point) => toFloat32(add(plane.at(point), bias)),
    flat: (name) => vertices[0].varyings[name]!,
    ...interpolator(vertices, polygon, precision),
  };
}
