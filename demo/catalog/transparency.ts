import { choice, range, type ValuesOf } from './controls.js';
import type { Entry } from './entry.js';

const controls = {
  order: choice('Order', ['sorted', 'as-drawn'], 'sorted', {
    hint: 'fragment.interlock',
    rebuilds: true,
  }),
  layers: range('Layers kept for a pixel', [1, 8, 1], 8, {
    appliesTo: ({ order }) => order === 'sorted',
  }),
  blend: choice('Blend, in WGSL', ['over', 'absorb', 'difference'], 'over', {
    hint: 'colorAttachmentRead',
  }),
  opacity: range('Opacity', [0.1, 1, 0.05], 0.7),
};

export type Settings = ValuesOf<typeof controls>;

export const transparency: Entry = {
  id: 'transparency',
  title: 'Transparency',
  lede: 'These surfaces pass through each other, so no order of drawing is right. Under an interlock each pixel sorts its own layers; choose "as drawn" to see them go wrong. The blend is shader code that reads the attachment.',
  controls,
  picture: { drawsModel: true, view: { yaw: -32, pitch: 22 } },
};
