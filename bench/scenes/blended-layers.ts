// 8 translucent full-screen layers, back to front: the cost of shading and blending.
import { uploadMesh } from '../../common/scene/mesh.js';
import { againstNative } from '../frame-contests.js';
import { layers } from '../layers.js';
import { litDraw, litShader } from '../lit.js';
import type { Scene } from '../scene.js';

const over: GPUBlendComponent = { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' };

export default {
  createContest(inputs) {
    const { device } = inputs;
    const draws = layers().map(({ mesh, color }) =>
      litDraw(device, uploadMesh(device, mesh), { color: [...color, 0.25] }),
    );
    const blend = { color: over, alpha: { ...over, srcFactor: 'one' } } as const;
    return againstNative(inputs, { code: litShader, cullMode: 'back', blend, draws });
  },
} satisfies Scene;
