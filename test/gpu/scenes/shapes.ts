import type { Vector4 } from '../../reference/state.js';
import { sampleLocation } from '../../reference/samples.js';
import type { Size, Vertex } from '../../support/scene.js';
import { triangles, type Corner, type Look } from '../../support/shapes.js';

/** White vertices at these clip-space positions. */
export const inClipSpace = (...positions: Vector4[]): Vertex[] =>
  positions.map((position) => ({ position, color: [1, 1, 1, 1] }));

/** A front-facing triangle 1/16 pixel wide, which covers one sample and no other. */
export function aroundSample(
  size: Size,
  at: { x: number; y: number; sample?: number; samples?: number },
  look?: Look,
): Vertex[] {
  const { x, y } = sampleLocation(at, at.sample ?? 0, at.samples ?? 1);
  const reach = 1 / 32;
  const corners: Corner[] = [
    [x, y - reach],
    [x - reach, y + reach],
    [x + reach, y + reach],
  ];
  return triangles(size, corners, look);
}
