import { layersOf, orientationOf } from '../../support/scene-defaults.js';
import type { Scene } from '../../support/scene.js';
import { hash } from '../../support/shaders/hash.js';

/** Each pass traces a pixel of its own, near the middle, where the most triangles meet. */
export function withTraces(scene: Scene): Scene {
  const nearMiddle = (pixels: number, salt: number) =>
    (pixels >> 1) - 2 + (hash(salt + pixels) % 5);
  const passes = scene.passes.map((pass, index) => {
    const [width, height] = orientationOf(scene, pass).applicationSize;
    const layers = layersOf(scene, pass);
    const layer = layers[hash(index + width) % layers.length];
    return {
      ...pass,
      trace: { x: nearMiddle(width, index), y: nearMiddle(height, index + 100), layer },
    };
  });
  return { ...scene, passes };
}

export const withoutTraces = (scene: Scene): Scene => ({
  ...scene,
  passes: scene.passes.map((pass) => ({ ...pass, trace: undefined })),
});
