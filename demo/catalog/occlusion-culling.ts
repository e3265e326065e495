import { choice, toggle, type ValuesOf } from './controls.js';
import type { Entry } from './entry.js';

const controls = {
  culling: toggle('Skip hidden objects', true, { hint: 'beginOcclusionQuery' }),
  representative: toggle('Representative fragment test', true, {
    hint: 'setRepresentativeFragmentTestEnable',
  }),
  show: choice('Show the boxes', ['hidden', 'tested', 'none'], 'hidden'),
};

export type Settings = ValuesOf<typeof controls>;

export const occlusionCulling: Entry = {
  id: 'occlusion-culling',
  title: 'Occlusion culling',
  lede: "Each knot's box is tested against the walls, and a knot whose box is hidden (red) is never drawn. The representative test gets the same answers from one fragment in each 8×8 block: show the tested boxes to see which.",
  controls,
  picture: { view: { yaw: -24, pitch: 17, zoom: 0.68 } },
};
