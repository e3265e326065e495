import { choice, type Values, type ValuesOf } from './controls.js';
import type { Entry } from './entry.js';

const isMixed = ({ samples, colorSamples }: Values): boolean => colorSamples !== samples;

const controls = {
  samples: choice('Coverage samples', [1, 2, 4, 8, 16], 16, {
    hint: 'multisample.count',
    rebuilds: true,
  }),
  colorSamples: choice('Colour samples', [1, 2, 4, 8, 16], 4, {
    hint: 'multisample.colorSampleCount',
    rebuilds: true,
    atMost: 'samples',
  }),
  reduction: choice('Coverage reduction', ['merge', 'truncate'], 'merge', {
    hint: 'setCoverageReductionMode',
    rebuilds: true,
    appliesTo: isMixed,
  }),
  modulation: choice('Coverage modulation', ['none', 'rgb', 'alpha', 'rgba'], 'rgba', {
    hint: 'setCoverageModulationMode',
    rebuilds: true,
    appliesTo: (values) => isMixed(values) && values.reduction === 'merge',
  }),
};

export type Settings = ValuesOf<typeof controls>;

export const antiAliasing: Entry = {
  id: 'anti-aliasing',
  title: 'Anti-aliasing',
  lede: 'WebGPU stops at 4 samples. Watch the thin spokes break into beads on the left and stay whole on the right, then click anywhere to see the single samples.',
  controls,
  picture: {
    panes: ['Native 4×', 'fragops'],
    pointer: 'click',
    drawsModel: true,
    view: { x: 0.715, y: 0.3 },
  },
};
