import { toggle, type ValuesOf } from './controls.js';
import type { Entry } from './entry.js';

const controls = {
  discardRectangles: toggle('Discard rectangles', true, { hint: 'two bars' }),
  scissor: toggle('Scissor', false, { hint: 'cuts the top and bottom' }),
  exclusiveScissor: toggle('Exclusive scissor', false, { hint: 'a square hole' }),
  sampleMask: toggle('Sample mask', false, { hint: '0b00001101' }),
  shading: toggle('Fragment shading', false, { hint: 'discards stripes' }),
  alphaToCoverage: toggle('Multisample coverage', false, { hint: 'alpha fades downwards' }),
  depthBounds: toggle('Depth bounds', false, { hint: 'the wall recedes to the right' }),
  stencil: toggle('Stencil', false, { hint: "the wall's dots hold 1" }),
  depth: toggle('Depth', true, { hint: "'less', with writes" }),
  representative: toggle('Representative fragment', false, {
    hint: 'with early tests',
    rebuilds: true,
  }),
  counting: toggle('Sample counting', true, { hint: 'an occlusion query' }),
  coverageToColor: toggle('Coverage to colour', false, {
    hint: 'a hue for each mask',
    rebuilds: true,
  }),
  truncate: toggle('Coverage reduction', false, { hint: "'truncate', not 'merge'" }),
  modulation: toggle('Coverage modulation', false, { hint: 'scales alpha by coverage' }),
};

export type Settings = ValuesOf<typeof controls>;

export const operations: Entry = {
  id: 'operations',
  title: 'The 14 operations',
  lede: "Switch each of Vulkan's fragment operations, at 8 coverage and 2 colour samples. Click a pixel to see every fragment that reached it, and which operation took which sample.",
  controls,
  picture: { pointer: 'click', drawsModel: true, view: { x: 0.56, y: 0.4 } },
};
