// 871,414 triangles of about a pixel each.
import { againstNative } from '../frame-contests.js';
import { dragonFrame } from '../model-frame.js';
import type { Scene } from '../scene.js';

export default {
  model: 'full-dragon',
  createContest: (inputs) => againstNative(inputs, dragonFrame(inputs)),
} satisfies Scene;
