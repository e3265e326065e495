import { uploadBuffer, uploadMesh } from '../common/scene/mesh.js';
import code from './costly.wgsl?raw';
import { againstNative } from './frame-contests.js';
import type { Scene } from './scene.js';
import waves from './waves.wgsl?raw';

/** One full-screen triangle with a costly shader, at one invocation for each `side` x `side` pixels. */
export function costlyScene(side: number): Scene {
  return {
    isExtra: true,
    createContest(inputs) {
      const { device } = inputs;
      const corners = [
        [-1, -1],
        [3, -1],
        [-1, 3],
      ];
      const vertices = new Float32Array(corners.flatMap((corner) => [...corner, 0.5, 0, 0, 1]));
      const mesh = uploadMesh(device, { vertices, indices: new Uint32Array([0, 1, 2]) });
      const buffer = uploadBuffer(device, new Float32Array([side]), GPUBufferUsage.UNIFORM);
      const draws = [{ mesh, bindings: [{ binding: 0, resource: { buffer } }] }];
      const rate = side > 1 && { fragmentSize: [side, side] };
      return againstNative(inputs, { code: code + waves, cullMode: 'back', draws, ...rate });
    },
  };
}
