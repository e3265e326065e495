import { plainMaterial, type Material, type Part } from '../models/material.js';
import type { Camera } from './camera.js';
import { meshLayout, uploadBuffer, uploadMesh, type Mesh, type MeshBuffers } from './mesh.js';

/** The same triangles in another order. */
export interface Arrangement {
  indices: Uint32Array<ArrayBuffer>;
  parts: Part[];
}

export interface Geometry extends Mesh {
  /** Linear red, green and blue for each vertex. */
  colors: Float32Array<ArrayBuffer>;
  /** Whether its back faces are never seen. */
  isClosed?: boolean;
  /** The u, v and alpha of each vertex. Only plain materials can do without. */
  coordinates?: Float32Array<ArrayBuffer>;
  /** Default: one, of a plain material. */
  parts?: Part[];
  /** If some parts are blended, it puts their triangles in order for an eye at this point. */
  arrange?: (eye: number[]) => Arrangement;
}

/** Geometry on the GPU. */
export interface Shape extends MeshBuffers {
  colors: GPUBuffer;
  coordinates: GPUBuffer;
  vertexCount: number;
  cullMode: GPUCullMode;
  parts: Part[];
  /** Orders the blended triangles, which changes `parts`. */
  faceCamera(camera: Camera): void;
  destroy(): void;
}

/** The vertex buffers of a pipeline that takes the `Vertex` of scene.wgsl. */
export const buffers: GPUVertexBufferLayout[] = [
  meshLayout,
  { arrayStride: 12, attributes: [{ shaderLocation: 2, offset: 0, format: 'float32x3' }] },
  { arrayStride: 12, attributes: [{ shaderLocation: 3, offset: 0, format: 'float32x3' }] },
];

export function partsOf({ parts, indices }: Geometry): Part[] {
  return parts ?? [{ material: plainMaterial, firstIndex: 0, indexCount: indices.length }];
}

export function uploadShape(device: GPUDevice, geometry: Geometry): Shape {
  const mesh = uploadMesh(device, geometry);
  const colors = uploadBuffer(device, geometry.colors, mesh.vertices.usage);
  // Where nothing reads them, any buffer of their size will do.
  const coordinates = geometry.coordinates
    ? uploadBuffer(device, geometry.coordinates, colors.usage)
    : colors;
  let lastEye: string | undefined;
  return {
    ...mesh,
    colors,
    coordinates,
    vertexCount: geometry.colors.length / 3,
    cullMode: geometry.isClosed ? 'back' : 'none',
    parts: partsOf(geometry),
    faceCamera({ worldFromView }) {
      const eye = [...worldFromView.subarray(12, 15)];
      if (!geometry.arrange || eye.join() === lastEye) return;
      lastEye = eye.join();
      const { indices, parts } = geometry.arrange(eye);
      device.queue.writeBuffer(mesh.indices, 0, indices);
      this.parts = parts;
    },
    destroy() {
      for (const buffer of [mesh.vertices, mesh.indices, colors, coordinates]) buffer.destroy();
    },
  };
}

/** What fragops's pass and the plain device's have in common. */
export interface ShapePass {
  setVertexBuffer(slot: number, buffer: GPUBuffer): void;
  setIndexBuffer(buffer: GPUBuffer, format: GPUIndexFormat): void;
  drawIndexed(
    count: number,
    instances?: number,
    first?: number,
    base?: number,
    firstInstance?: number,
  ): void;
}

export function bindShape(pass: ShapePass, shape: Shape): void {
  pass.setVertexBuffer(0, shape.vertices);
  pass.setVertexBuffer(1, shape.colors);
  pass.setVertexBuffer(2, shape.coordinates);
  pass.setIndexBuffer(shape.indices, 'uint32');
}

/** In one draw, without its materials. */
export function drawShape(pass: ShapePass, shape: Shape, instance = 0): void {
  bindShape(pass, shape);
  pass.drawIndexed(shape.indexCount, 1, 0, 0, instance);
}

/** Draws each part with the group of its material at group 0. */
export function drawParts<Group>(
  pass: ShapePass & { setBindGroup(index: number, group: NoInfer<Group>): void },
  shape: Shape,
  groupOf: (material: Material) => Group,
): void {
  bindShape(pass, shape);
  for (const { material, firstIndex, indexCount } of shape.parts) {
    pass.setBindGroup(0, groupOf(material));
    pass.drawIndexed(indexCount, 1, firstIndex);
  }
}
