// A plain WebGPU program whose draws share only their pipeline, so that none can merge with another.
import type { Size } from '../common/picture.js';
import { createOutputTexture } from '../tools/page/offscreen.js';

const code = /* wgsl */ `
  @group(0) @binding(0) var<uniform> place: vec4f;
  @group(0) @binding(1) var image: texture_2d<f32>;
  @group(0) @binding(2) var nearest: sampler;
  struct Varyings { @builtin(position) position: vec4f, @location(0) uv: vec2f }
  @vertex fn vertex(@location(0) corner: vec2f) -> Varyings {
    return Varyings(vec4f(place.xy + corner * place.zw, 0.5, 1), corner);
  }
  @fragment fn fragment(in: Varyings) -> @location(0) vec4f {
    return textureSample(image, nearest, in.uv);
  }`;

export interface Grid {
  /** The quads lie side by side, and fill the picture. */
  columns: number;
  rows: number;
  isIndirect?: boolean;
  /** The cells along each side of a quad's mesh, which have two triangles each. Default 1. */
  cells?: number;
}

export const SIX_HUNDRED_QUADS: Grid = { columns: 30, rows: 20 };

export interface QuadsProgram {
  output: GPUTexture;
  /** Encodes and submits a frame. */
  draw(): void;
}

function upload(device: GPUDevice, usage: number, data: Float32Array | Uint32Array): GPUBuffer {
  const buffer = device.createBuffer({ size: data.byteLength, usage, mappedAtCreation: true });
  new Uint8Array(buffer.getMappedRange()).set(new Uint8Array(data.buffer));
  buffer.unmap();
  return buffer;
}

function unitSquare(cells: number): { corners: Float32Array; indices: Uint32Array } {
  const side = cells + 1;
  const corners = new Float32Array(2 * side ** 2);
  for (let corner = 0; corner < side ** 2; corner++)
    corners.set([(corner % side) / cells, Math.floor(corner / side) / cells], 2 * corner);
  const indices = new Uint32Array(6 * cells ** 2);
  for (let cell = 0; cell < cells ** 2; cell++) {
    const first = cell + Math.floor(cell / cells);
    indices.set(
      [0, 1, side, side, 1, side + 1].map((step) => first + step),
      6 * cell,
    );
  }
  return { corners, indices };
}

function createImage(device: GPUDevice, seed: number): GPUTextureView {
  const size = [2, 2];
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = device.createTexture({ size, format: 'rgba8unorm', usage });
  const bytes = new Uint8Array(16).map((_, byte) =>
    byte % 4 === 3 ? 255 : (seed + 7) * (37 + 11 * byte),
  );
  device.queue.writeTexture({ texture }, bytes, { bytesPerRow: 8 }, size);
  return texture.createView();
}

function createPipeline(device: GPUDevice): GPURenderPipeline {
  const module = device.createShaderModule({ code });
  const attributes: GPUVertexAttribute[] = [{ shaderLocation: 0, offset: 0, format: 'float32x2' }];
  return device.createRenderPipeline({
    layout: 'auto',
    vertex: { module, buffers: [{ arrayStride: 8, attributes }] },
    fragment: { module, targets: [{ format: 'rgba8unorm' }] },
    depthStencil: { format: 'depth24plus', depthWriteEnabled: true, depthCompare: 'less' },
  });
}

export function texturedQuads(device: GPUDevice, size: Size, grid: Grid): QuadsProgram {
  const { columns, rows, isIndirect = false, cells = 1 } = grid;
  const { VERTEX, INDEX, UNIFORM, INDIRECT } = GPUBufferUsage;
  const { corners, indices } = unitSquare(cells);
  const pipeline = createPipeline(device);
  const layout = pipeline.getBindGroupLayout(0);
  const sampler = device.createSampler();
  const quads = Array.from({ length: columns * rows }, (_, index) => {
    const [width, height] = [2 / columns, 2 / rows];
    const [x, y] = [(index % columns) * width - 1, Math.floor(index / columns) * height - 1];
    const buffer = upload(device, UNIFORM, Float32Array.of(x, y, width, height));
    const resources = [{ buffer }, createImage(device, index), sampler];
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    return {
      group: device.createBindGroup({ layout, entries }),
      vertexBuffer: upload(device, VERTEX, corners),
      indexBuffer: upload(device, INDEX, indices),
      record: isIndirect && upload(device, INDIRECT, Uint32Array.of(indices.length, 1, 0, 0, 0)),
    };
  });

  const output = createOutputTexture(device, size);
  const usage = GPUTextureUsage.RENDER_ATTACHMENT;
  const descriptor: GPURenderPassDescriptor = {
    colorAttachments: [{ view: output.createView(), loadOp: 'clear', storeOp: 'store' }],
    depthStencilAttachment: {
      view: device.createTexture({ size, format: 'depth24plus', usage }).createView(),
      depthClearValue: 1,
      depthLoadOp: 'clear',
      depthStoreOp: 'store',
    },
  };
  const draw = (): void => {
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass(descriptor);
    pass.setPipeline(pipeline);
    for (const { group, vertexBuffer, indexBuffer, record } of quads) {
      pass.setBindGroup(0, group);
      pass.setVertexBuffer(0, vertexBuffer);
      pass.setIndexBuffer(indexBuffer, 'uint32');
      if (record) pass.drawIndexedIndirect(record, 0);
      else pass.drawIndexed(indices.length);
    }
    pass.end();
    device.queue.submit([encoder.finish()]);
  };
  return { output, draw };
}
