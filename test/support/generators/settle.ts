import { isList } from '../../reference/geometry/assembly.js';
import { FRAGOPS_PRECISION } from '../../reference/precision.js';
import type { Expectation } from '../run/expectation.js';
import { runOnReference } from '../run/reference.js';
import type { Draw, Scene } from '../scene.js';

export function mapDraws(scene: Scene, change: (draw: Draw) => Draw): Scene {
  return { ...scene, passes: scene.passes.map((it) => ({ ...it, draws: it.draws.map(change) })) };
}

function withoutCloseCalls(draw: Draw, closeCalls: Expectation['closeCalls']): Draw {
  // A strip or a fan loses one primitive with one vertex, though its neighbours change.
  const dropsAll = isList(draw.state?.topology ?? 'triangle-list');
  const dropped = closeCalls
    .filter((call) => call.draw === draw)
    .flatMap(({ places }) => (dropsAll ? places : Math.max(...places)));
  const isKept = (_: unknown, place: number) => !dropped.includes(place);
  return draw.indices
    ? { ...draw, indices: draw.indices.filter(isKept) }
    : { ...draw, vertices: draw.vertices.filter(isKept) };
}

/**
 * Takes out the few primitives whose outcome hangs on rounding, such as a depth within its error of
 * the stored one. What is left has a single answer, so it can be compared exactly, while its
 * primitives still cut through each other and tie wherever the tie is exact.
 */
export function settle(
  scene: Scene,
  precision = FRAGOPS_PRECISION,
): { scene: Scene; expected: Expectation } {
  const expected = runOnReference(scene, precision);
  if (expected.closeCalls.length === 0) return { scene, expected };
  return settle(
    mapDraws(scene, (draw) => withoutCloseCalls(draw, expected.closeCalls)),
    precision,
  );
}
