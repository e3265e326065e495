// 3,674 triangles of a hundred pixels or so: the usual case.
import { againstNative } from '../frame-contests.js';
import { bunnyFrame } from '../model-frame.js';
import type { Scene } from '../scene.js';

export default {
  model: 'bunny',
  createContest: (inputs) => againstNative(inputs, bunnyFrame(inputs)),
} satisfies Scene;
