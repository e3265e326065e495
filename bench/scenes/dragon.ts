// 202,520 triangles of a few pixels each: the cost of vertices, set-up and binning.
import { againstNative } from '../frame-contests.js';
import { dragonFrame } from '../model-frame.js';
import type { Scene } from '../scene.js';

export default {
  model: 'dragon',
  createContest: (inputs) => againstNative(inputs, dragonFrame(inputs)),
} satisfies Scene;
