import { choice, type ValuesOf } from './controls.js';
import type { Entry } from './entry.js';

const controls = {
  fault: choice('Fault', ['door', 'window', 'chimney', 'roof', 'none'], 'door', {
    hint: 'where the house goes wrong',
    rebuilds: true,
  }),
};

export type Settings = ValuesOf<typeof controls>;

export const findTheFault: Entry = {
  id: 'find-the-fault',
  title: 'Find the fault',
  lede: 'A plain WebGPU program draws this house, and gets one part wrong without any error. Click where the picture is wrong, and let the pixel history tell you why. One call to inspect() gives any page this panel.',
  controls,
  picture: { pointer: 'click', view: { yaw: -24, pitch: 14, zoom: 0.85, x: 0.68, y: 0.8 } },
};
