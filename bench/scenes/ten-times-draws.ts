// 10,000 small draws against 1,000.
import { againstUsual } from '../frame-contests.js';
import { smallDrawsFrame } from '../small-draws-frame.js';
import type { Scene } from '../scene.js';

export default {
  isExtra: true,
  baseline: 'fragops, 1,000 draws',
  sampleCounts: [1],
  createContest: (inputs) =>
    againstUsual(inputs, smallDrawsFrame(inputs, 1000), { frame: smallDrawsFrame(inputs, 10000) }),
} satisfies Scene;
