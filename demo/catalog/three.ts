import { choice, type Values, type ValuesOf } from './controls.js';
import type { Entry } from './entry.js';

const wrapped = {
  rebuilds: true,
  appliesTo: ({ renderer }: Values): boolean => renderer === 'fragops',
};

const controls = {
  renderer: choice('Device', ['native', 'fragops'], 'fragops', {
    hint: 'wrapDevice',
    rebuilds: true,
  }),
  samples: choice('Samples', [2, 4, 8, 16], 8, { hint: 'sampleCount', ...wrapped }),
  lineWidth: choice('Line width', [1, 2, 4], 2, { hint: 'pipelineDefaults', ...wrapped }),
};

export type Settings = ValuesOf<typeof controls>;

export const three: Entry = {
  id: 'three',
  title: 'three.js',
  lede: 'An unchanged three.js renderer with shadows and a physical material. Only its device differs: the wrapped one gives it more than 4 samples, and lines wider than a pixel.',
  controls,
  picture: { drawsModel: true, view: { pitch: 22, zoom: 0.8 } },
};
