// 8 opaque full-screen layers, back to front, each a draw with its own buffers and bind group: the
// cost of shading what ends up hidden.
import { uploadBuffer, uploadMesh } from '../../common/scene/mesh.js';
import code from '../costly-layer.wgsl?raw';
import { againstNative } from '../frame-contests.js';
import { layers } from '../layers.js';
import type { Scene } from '../scene.js';
import waves from '../waves.wgsl?raw';

export default {
  createContest(inputs) {
    const { device } = inputs;
    const draws = layers().map(({ mesh, color }) => {
      const buffer = uploadBuffer(device, new Float32Array([...color, 1]), GPUBufferUsage.UNIFORM);
      return { mesh: uploadMesh(device, mesh), bindings: [{ binding: 0, resource: { buffer } }] };
    });
    return againstNative(inputs, { code: code + waves, cullMode: 'back', draws });
  },
} satisfies Scene;
