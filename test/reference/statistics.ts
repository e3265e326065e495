/** Pipeline statistics and overdraw, from what set-up and the operations made of each primitive. */
import type { Shape } from './geometry/primitive.js';
import { sampleAt, type Fragment } from './operations/fragment.js';
import { samplesOf, type Point } from './samples.js';
import type { ShadedVertex } from './shader.js';
import type { DrawState } from './state.js';

export const noStatistics = () => ({
  primitives: 0,
  culledPrimitives: 0,
  fragments: 0,
  fragmentShaderInvocations: 0,
  samplesPassed: 0,
});

export type Statistics = ReturnType<typeof noStatistics>;

/** A triangle that is drawn as lines or points is three primitives. */
export const shapesPerPrimitive = ({ topology, polygonMode }: DrawState): number =>
  topology.startsWith('triangle') && polygonMode !== 'fill' ? 3 : 1;

/** Clipping keeps such a triangle for as long as it lies within the guard band. */
function isBesideView(vertices: readonly ShadedVertex[], { polygonMode }: DrawState): boolean {
  const isBeyond = (axis: number, sign: number) =>
    vertices.every(({ position }) => sign * position[axis]! > position[3]);
  const isFilled = vertices.length === 3 && polygonMode === 'fill';
  return isFilled && [0, 1].some((axis) => isBeyond(axis, 1) || isBeyond(axis, -1));
}

export const keptShapes = (
  vertices: readonly ShadedVertex[],
  shapes: readonly Shape[],
  state: DrawState,
): number => (isBesideView(vertices, state) ? 0 : shapes.length);

export function countFragments(statistics: Statistics, fragments: readonly Fragment[]): void {
  statistics.fragments += fragments.length;
  for (const { runs, history } of fragments) {
    const counted = history.find(({ step }) => step === 'sample-counting');
    statistics.fragmentShaderInvocations += runs.length;
    statistics.samplesPassed += samplesOf(counted?.coverage ?? 0).length;
  }
}

/** Those where rasterization gave the fragment a sample. */
export function rasterizedPixels(fragment: Fragment): Point[] {
  const { coverage, pixels } = fragment.history[0]!;
  const asMade = { ...fragment, pixels };
  return [...new Set(samplesOf(coverage).flatMap((index) => sampleAt(asMade, index).pixels))];
}
