import { choice, toggle, type ValuesOf } from './controls.js';
import type { Entry } from './entry.js';

const controls = {
  path: choice('Path', ['rosette', 'lettering', 'star'], 'rosette', { rebuilds: true }),
  fillRule: choice('Fill rule', ['even-odd', 'non-zero'], 'even-odd', {
    hint: 'setStencilCompareMask',
  }),
  samples: choice('Stencil samples', [1, 4, 16], 16, { hint: 'multisample.count', rebuilds: true }),
  modulation: toggle('Modulate by coverage', true, { hint: 'setCoverageModulationMode' }),
};

export type Settings = ValuesOf<typeof controls>;

export const stencilThenCover: Entry = {
  id: 'stencil-then-cover',
  title: 'Stencil, then cover',
  lede: 'A vector path, filled with no tessellation. The stencil counts windings at 16 samples, and the one colour sample is scaled by how many pass. Turn modulation off to see the edges harden.',
  controls,
  picture: { pointer: 'click', view: { yaw: 0, pitch: 0, x: 0.5, y: 0.385 } },
};
