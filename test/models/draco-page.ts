import { loadModel } from '../../demo/models/load-model.js';

/** The model with plain arrays, or the message that refuses it. */
export function loadBytes(bytes: number[]) {
  return loadModel([new File([Uint8Array.from(bytes)], 'a.glb')]).then(
    ({ positions, normals, indices }) => [positions, normals, indices].map((array) => [...array]),
    String,
  );
}
