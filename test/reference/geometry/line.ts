import type { Rectangle } from 'fragops';
import { add, clamp, decide, exactly, TooCloseToCall, widen, widenByShare } from '../interval.js';
import type { Interval } from '../interval.js';
import type { DrawContext } from '../operations/fragment.js';
import type { Precision } from '../precision.js';
import { centerOf } from '../rectangles.js';
import type { Point } from '../samples.js';
import type { ShadedVertex } from '../shader.js';
import type { DrawState } from '../state.js';
import { bresenhamLine } from './bresenham.js';
import { clipLine, clipVolume } from './clipping.js';
import { toFramebuffer, type FramebufferVertex } from './coordinate-transformation.js';
import { coverageOf, isUnclipped, overlap } from './coverage.js';
import { interpolants, lineAnchors } from './interpolation.js';
import { supportedSize } from './point.js';
import { areaWithin } from './polygon.js';
import type { Coverage, Interpolants, Shape } from './primitive.js';
import { SUB_PIXELS } from './viewport.js';

/** Carried along a strip. Null after clipping, which leaves its value to the implementation. */
export interface Stipple {
  counter: number | null;
}

/** What the line modes differ in. */
interface LineRule {
  /** The direction in which nothing varies. */
  across: Point;
  coverage(values: Interpolants): Coverage;
  /** How far the stipple counter has gone at a covered sample, and at the end of the line. */
  progress(sample: Point, cell: Rectangle): Interval;
  length(): number;
}

function toSubPixels(value: number, precision: Precision): number {
  const subPixels = widenByShare(exactly(value * SUB_PIXELS), precision.interpolation);
  return decide(subPixels, (it) => Math.round(it) + 0, 'a measure of a line') / SUB_PIXELS;
}

function bresenhamRule(a: Point, b: Point, { state }: DrawContext): LineRule {
  const width = Math.max(Math.round(supportedSize(state.lineWidth)), 1);
  const line = bresenhamLine(a, b, width);
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const alongMinorAxis = line.majorAxis === 'x' ? { x: 0, y: dx } : { x: dy, y: 0 };
  return {
    across: width > 1 ? alongMinorAxis : { x: -dy, y: dx },
    coverage: (values) => ({
      covers: (_, cell) => line.stepOf(cell) !== undefined && isUnclipped(values, centerOf(cell)),
    }),
    progress: (_, cell) => exactly(line.stepOf(cell)!),
    length: () => line.steps,
  };
}

function rectangularRule(a: Point, b: Point, { state, precision }: DrawContext): LineRule {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const length = Math.hypot(dx, dy);
  const toEdge = (it: number) =>
    toSubPixels((it / length) * (supportedSize(state.lineWidth) / 2), precision);
  const normal = { x: toEdge(-dy), y: toEdge(dx) };
  const beside = ({ x, y }: Point, side: number) => ({
    x: x + side * normal.x,
    y: y + side * normal.y,
  });
  const corners = [beside(a, 1), beside(b, 1), beside(b, -1), beside(a, -1)];
  const isSmooth = state.lineMode === 'rectangular-smooth' && !state.conservative;
  const smooth = (values: Interpolants): Coverage => ({
    covers: (_, cell) => overlap(corners, cell) > 0 && isUnclipped(values, centerOf(cell)),
    coverageFactor: (area) =>
      widen(
        exactly(areaWithin(corners, area) / (area.width * area.height)),
        precision.lineCoverage,
      ),
  });
  return {
    across: { x: -dy, y: dx },
    coverage: isSmooth ? smooth : (values) => coverageOf(corners, values, state.conservative),
    progress(sample, cell) {
      const { x, y } = isSmooth || state.conservative ? centerOf(cell) : sample;
      const distance = exactly(((x - a.x) * dx + (y - a.y) * dy) / length);
      const error = 4 * precision.interpolation * (length + state.lineWidth);
      return clamp(widen(distance, error), 0, Infinity);
    },
    length: () => toSubPixels(length, precision),
  };
}

function isStippleSet({ factor, pattern }: NonNullable<DrawState['lineStipple']>, at: Interval) {
  const bit = decide(at, (counter) => Math.floor(counter / factor), 'the stipple counter') % 16;
  return (pattern & (1 << bit)) !== 0;
}

/** Moves `stipple` on to the line's end. `bias` is that of the triangle, if this is an edge of one. */
export function setUpLine(
  vertices: readonly ShadedVertex[],
  stipple: Stipple,
  context: DrawContext,
  bias?: Interval,
): Shape[] {
  const { state, precision } = context;
  const positions = vertices.map(({ position }) => position);
  const ends = clipLine(positions, clipVolume(context, 'line')).map((vertex) =>
    toFramebuffer(vertex, state.viewport, precision),
  );
  const isWhole = ends.length > 0 && ends.every(({ weights }, end) => weights[end] === 1);
  if (!isWhole) stipple.counter = null;
  if (ends.length === 0) return [];
  const [a, b] = ends as [FramebufferVertex, FramebufferVertex];
  if (a.x === b.x && a.y === b.y) return [];

  const isBresenham = state.lineMode === 'bresenham' && !state.conservative;
  const rule = (isBresenham ? bresenhamRule : rectangularRule)(a, b, context);
  const values = interpolants(vertices, lineAnchors(a, b, rule.across), context, bias);
  const solid = { frontFacing: true, ...values, ...rule.coverage(values) };
  const [{ lineStipple }, start] = [state, stipple.counter];
  if (!lineStipple) return [solid];
  if (start === null) throw new TooCloseToCall('the stipple counter after clipping');
  stipple.counter = start + rule.length();
  const covers: Shape['covers'] = (sample, cell) =>
    solid.covers(sample, cell) &&
    isStippleSet(lineStipple, add(exactly(start), rule.progress(sample, cell)));
  return [{ ...solid, covers }];
}
