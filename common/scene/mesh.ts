export interface Mesh {
  /** A position and a normal for each vertex, as `meshLayout` says. */
  vertices: Float32Array<ArrayBuffer>;
  /** Triangles that run counter-clockwise, seen from outside. */
  indices: Uint32Array<ArrayBuffer>;
}

export interface MeshBuffers {
  vertices: GPUBuffer;
  indices: GPUBuffer;
  indexCount: number;
}

export const floatsPerVertex = 6;

export const meshLayout: GPUVertexBufferLayout = {
  arrayStride: floatsPerVertex * 4,
  attributes: [
    { shaderLocation: 0, offset: 0, format: 'float32x3' },
    { shaderLocation: 1, offset: 12, format: 'float32x3' },
  ],
};

export function uploadBuffer(
  device: GPUDevice,
  data: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>,
  usage: GPUBufferUsageFlags,
): GPUBuffer {
  const size = data.byteLength;
  const buffer = device.createBuffer({ size, usage: usage | GPUBufferUsage.COPY_DST });
  device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}

/** fragops reads geometry in compute kernels, so it needs `STORAGE` usage as well. */
export function uploadMesh(device: GPUDevice, { vertices, indices }: Mesh): MeshBuffers {
  return {
    vertices: uploadBuffer(device, vertices, GPUBufferUsage.VERTEX | GPUBufferUsage.STORAGE),
    indices: uploadBuffer(device, indices, GPUBufferUsage.INDEX | GPUBufferUsage.STORAGE),
    indexCount: indices.length,
  };
}
