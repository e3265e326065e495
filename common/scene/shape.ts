import type { RenderPass } from 'fragops';
import { meshLayout, uploadBuffer, uploadMesh, type Mesh, type MeshBuffers } from './mesh.js';

export interface Geometry extends Mesh {
  /** Linear red, green and blue for each vertex. */
  colors: Float32Array<ArrayBuffer>;
  /** Whether its back faces are never seen. */
  isClosed?: boolean;
}

/** Geometry on the GPU. */
export interface Shape extends MeshBuffers {
  colors: GPUBuffer;
  vertexCount: number;
  cullMode: GPUCullMode;
  destroy(): void;
}

/** The vertex buffers of a pipeline that takes the `Vertex` of scene.wgsl. */
export const buffers: GPUVertexBufferLayout[] = [
  meshLayout,
  { arrayStride: 12, attributes: [{ shaderLocation: 2, offset: 0, format: 'float32x3' }] },
];

export function uploadShape(device: GPUDevice, geometry: Geometry): Shape {
  const mesh = uploadMesh(device, geometry);
  const colors = uploadBuffer(device, geometry.colors, mesh.vertices.usage);
  return {
    ...mesh,
    colors,
    vertexCount: geometry.colors.length / 3,
    cullMode: geometry.isClosed ? 'back' : 'none',
    destroy() {
      for (const buffer of [mesh.vertices, mesh.indices, colors]) buffer.destroy();
    },
  };
}

type AnyPass = RenderPass | GPURenderPassEncoder;

export function bindShape(pass: AnyPass, shape: Shape): void {
  pass.setVertexBuffer(0, shape.vertices);
  pass.setVertexBuffer(1, shape.colors);
  pass.setIndexBuffer(shape.indices, 'uint32');
}

export function drawShape(pass: AnyPass, shape: Shape, instance = 0): void {
  bindShape(pass, shape);
  pass.drawIndexed(shape.indexCount, 1, 0, 0, instance);
}
