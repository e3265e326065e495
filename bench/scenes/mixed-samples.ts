// The dragon with 16 coverage and 4 colour samples, against the nearest that WebGPU can do.
import { againstNative } from '../frame-contests.js';
import { dragonFrame } from '../model-frame.js';
import { supersampledSide } from '../supersampled-side.js';
import type { Scene } from '../scene.js';

export default {
  model: 'dragon',
  isExtra: true,
  baseline: 'native 4x, supersampled 2x2',
  // A colour sample goes to whatever touches one of its four coverage samples, so shapes grow.
  edgeShift: 1 / 8,
  sampleCounts: [4],
  createContest: (inputs) =>
    againstNative(inputs, { ...dragonFrame(inputs), coverageSamples: 16 }, supersampledSide),
} satisfies Scene;
