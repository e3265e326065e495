// The bunny with its depth, culling and write mask state set by the pass.
import { againstUsual } from '../frame-contests.js';
import { bunnyFrame } from '../model-frame.js';
import type { Scene } from '../scene.js';

export default {
  model: 'bunny',
  isExtra: true,
  baseline: 'fragops, static state',
  createContest(inputs) {
    const frame = bunnyFrame(inputs);
    return againstUsual(inputs, frame, { frame: { ...frame, isDynamic: true } });
  },
} satisfies Scene;
