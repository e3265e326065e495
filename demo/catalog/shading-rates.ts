import { choice, range, toggle, type Values, type ValuesOf } from './controls.js';
import type { Entry } from './entry.js';

const appliesTo = ({ foveated }: Values): boolean => foveated === true;

const controls = {
  foveated: toggle('Foveate', true, { hint: 'setShadingRateImageEnable' }),
  overlay: toggle('Tint by rate', true, { hint: '@builtin(fragment_size)' }),
  radius: range('Radius of full rate', [0.05, 0.5, 0.01], 0.2, {
    hint: 'bindShadingRateImage',
    appliesTo,
  }),
  periphery: choice('Outermost rate', ['2x2', '4x2', '4x4', 'none'], '4x4', {
    hint: 'setViewportShadingRatePalette',
    appliesTo,
  }),
};

export type Settings = ValuesOf<typeof controls>;

export const shadingRates: Entry = {
  id: 'shading-rates',
  title: 'Shading rates',
  lede: 'Move the pointer over the picture. Away from it, one invocation shades up to 16 pixels: the pattern turns to blocks, while the edges of the shape stay sharp.',
  controls,
  picture: { pointer: 'hover', drawsModel: true, view: { x: 0.42, y: 0.45 } },
};
