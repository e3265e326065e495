import type { Rasterizer, RenderPass, RenderPipeline } from 'fragops';
import { mat4 } from 'wgpu-matrix';
import { createKnotPipelines, depthFormat } from './knot-pipelines.js';
import { uploadBuffer, uploadMesh } from './mesh.js';
import type { Sampling } from './sampling.js';
import { torusKnot } from './torus-knot.js';

export interface KnotRenderer {
  /** Records a frame with the knot turned by `angle` radians. Submit it before the next. */
  encode(encoder: GPUCommandEncoder, target: GPUTexture, angle: number): void;
  destroy(): void;
}

export interface TargetShape {
  width: number;
  height: number;
  format: GPUTextureFormat;
}

/** An angle from which the knot's three loops are easy to read. */
export const restingAngle = 0.4;

/** The shader's `Transforms`, for a camera that fits the unit sphere to the picture. */
function transforms(aspect: number, angle: number): Float32Array<ArrayBuffer> {
  const distance = 4;
  const halfHeight = 0.27 / Math.min(aspect, 1);
  const projection = mat4.perspective(
    2 * Math.atan(halfHeight),
    aspect,
    distance - 2,
    distance + 2,
  );
  const tilted = mat4.rotateX(mat4.translation([0, -0.08, -distance]), -0.3);
  const viewFromModel = mat4.rotateY(tilted, angle);
  return new Float32Array([...mat4.multiply(projection, viewFromModel), ...viewFromModel]);
}

export async function createKnotRenderer(
  raster: Rasterizer,
  { width, height, format }: TargetShape,
  sampling: Sampling,
): Promise<KnotRenderer> {
  const { device } = raster;
  const pipelines = await createKnotPipelines(raster, format, sampling);
  const size = [width, height];
  const color = raster.createAttachment({ size, format, sampleCount: sampling.colorSamples });
  const depth = raster.createAttachment({
    size,
    format: depthFormat,
    sampleCount: sampling.samples,
  });
  const mesh = uploadMesh(device, torusKnot());
  const uniforms = uploadBuffer(device, transforms(width / height, 0), GPUBufferUsage.UNIFORM);

  const knotDraw = (pipeline: RenderPipeline): ((pass: RenderPass) => void) => {
    const group = raster.createBindGroup({
      layout: pipeline.getBindGroupLayout(0),
      entries: [{ binding: 0, resource: { buffer: uniforms } }],
    });
    return (pass) => {
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, group);
      pass.setVertexBuffer(0, mesh.vertices);
      pass.setIndexBuffer(mesh.indices, 'uint32');
      pass.drawIndexed(mesh.indexCount);
    };
  };
  const drawDepth = pipelines.depth && knotDraw(pipelines.depth);
  const drawColor = knotDraw(pipelines.color);

  return {
    encode(encoder, resolveTarget, angle) {
      device.queue.writeBuffer(uniforms, 0, transforms(width / height, angle));
      const pass = raster.beginRenderPass(encoder, {
        colorAttachments: [
          {
            view: color,
            resolveTarget,
            clearValue: [0, 0, 0, 1],
            loadOp: 'clear',
            storeOp: 'discard',
          },
        ],
        depthStencilAttachment: {
          view: depth,
          depthClearValue: 1,
          depthLoadOp: 'clear',
          depthStoreOp: 'discard',
        },
      });
      drawDepth?.(pass);
      pass.setPipeline(pipelines.background);
      pass.draw(3);
      drawColor(pass);
      pass.end();
    },
    destroy() {
      for (const owned of [color, depth, mesh.vertices, mesh.indices, uniforms]) owned.destroy();
    },
  };
}
