// three.js on a wrapped device and on a plain one: a whole engine's frame, shadow map included.
import type { Scene } from '../scene.js';

export default {
  isExtra: true,
  // Its model's textures are PNG files, which a page encodes and decodes.
  needsPage: true,
  // Node reads the list of scenes too, and has no use for three.js.
  createContest: async (...given) => (await import('../three/contest.js')).createContest(...given),
} satisfies Scene;
