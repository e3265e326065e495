import { html, svg } from '../page/dom.js';
import type { Frame } from '../player/stage.js';
import { objectRadius, places, walls } from '../scene/courtyard.js';
import { card, facts, note } from './figures.js';

export interface CullingResult {
  /** The query of each object's box. */
  counts: number[];
  drawn: number;
  boxInvocations: number;
}

/** The courtyard from above, with each query's result. */
export function floorPlanCard({ camera }: Frame, result: CullingResult): HTMLElement {
  const { counts, drawn, boxInvocations } = result;
  const objects = places.flatMap(({ x, z }, index) => [
    svg('circle', { cx: x, cy: z, r: objectRadius, class: counts[index] ? 'seen' : 'unseen' }),
    // Browsers set no text as small as these units would need.
    svg('text', { transform: `translate(${x} ${z}) scale(0.01)` }, String(counts[index])),
  ]);
  const wallShapes = walls.map(({ x, z, halfX, halfZ }) =>
    svg('rect', { x: x - halfX, y: z - halfZ, width: 2 * halfX, height: 2 * halfZ }),
  );
  const [eyeX = 0, , eyeZ = 0] = camera.worldFromView.subarray(12);
  const transform = `rotate(${(-180 / Math.PI) * Math.atan2(eyeX, eyeZ)})`;
  const eye = svg('path', { d: 'M0 1.6l0.1 0.32h-0.2z', transform });
  const label = { role: 'img', 'aria-label': 'The scene from above' };
  const plan = svg(
    'svg',
    { viewBox: '-1.95 -1.95 3.9 3.9', ...label },
    ...wallShapes,
    ...objects,
    eye,
  );

  const figures = facts({
    'Objects drawn': `${drawn} of ${places.length}`,
    'Hidden boxes': counts.filter((count) => count === 0).length,
    'Box fragments shaded': boxInvocations,
  });
  const legend = note(
    'The plan shows the scene from above, with the exact count of samples that each query found. The arrow is the camera.',
  );
  return card(
    'Queries',
    html('div', { class: 'floor-plan' }, plan, html('div', {}, figures, legend)),
  );
}
