// The bunny on ten times the pixels.
import { againstUsual } from '../frame-contests.js';
import { bunnyFrame } from '../model-frame.js';
import type { Scene } from '../scene.js';

export default {
  model: 'bunny',
  isExtra: true,
  baseline: 'fragops, usual size',
  createContest(inputs) {
    const enlarged = (side: number): number => Math.round(side * Math.sqrt(10));
    const size = { width: enlarged(inputs.size.width), height: enlarged(inputs.size.height) };
    return againstUsual(inputs, bunnyFrame(inputs), { size });
  },
} satisfies Scene;
