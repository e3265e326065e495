import { mat4, type Mat4 } from 'wgpu-matrix';
import { uploadBuffer, type MeshBuffers } from '../common/scene/mesh.js';
import type { Draw } from './scene.js';

export { default as litShader } from './lit.wgsl?raw';

/** The shader's `Material`. The matrices default to the identity. */
export interface Material {
  clipFromModel?: Mat4;
  viewFromModel?: Mat4;
  color: [number, number, number, number];
}

export function litDraw(device: GPUDevice, mesh: MeshBuffers, material: Material): Draw {
  const identity: Mat4 = mat4.identity();
  const { clipFromModel = identity, viewFromModel = identity, color } = material;
  const values = new Float32Array([...clipFromModel, ...viewFromModel, ...color]);
  const buffer = uploadBuffer(device, values, GPUBufferUsage.UNIFORM);
  return { mesh, bindings: [{ binding: 0, resource: { buffer } }] };
}
