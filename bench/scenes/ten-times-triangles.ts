// The dragon ten times over, each copy in front of the last, against one.
import { againstUsual } from '../frame-contests.js';
import { dragonFrame } from '../model-frame.js';
import type { Scene } from '../scene.js';

export default {
  model: 'dragon',
  isExtra: true,
  baseline: 'fragops, one dragon',
  sampleCounts: [1],
  createContest: (inputs) =>
    againstUsual(inputs, dragonFrame(inputs), { frame: dragonFrame(inputs, 10) }),
} satisfies Scene;
