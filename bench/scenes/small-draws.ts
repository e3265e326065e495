// 1,000 cubes, each a draw with its own uniforms in its own bind group: the cost of a draw.
import { againstNative } from '../frame-contests.js';
import { smallDrawsFrame } from '../small-draws-frame.js';
import type { Scene } from '../scene.js';

export default {
  createContest: (inputs) => againstNative(inputs, smallDrawsFrame(inputs, 1000)),
} satisfies Scene;
