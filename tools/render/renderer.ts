import type { Rasterizer, RenderPass, RenderPipeline } from 'fragops';
import { mat4 } from 'wgpu-matrix';
import { uploadBuffer, uploadMesh } from '../../demo/scene/mesh.js';
import { createMeshPipelines, depthFormat } from './pipelines.js';
import type { Sampling } from './sampling.js';
import type { Subject } from './subject.js';

/** The shader's `Transforms`, for a camera that fits the unit sphere to the picture. */
function transforms(aspect: number, { pose }: Subject): Float32Array<ArrayBuffer> {
  const distance = 4;
  const halfHeight = 0.27 / Math.min(aspect, 1);
  const projection = mat4.perspective(
    2 * Math.atan(halfHeight),
    aspect,
    distance - 2,
    distance + 2,
  );
  const tilted = mat4.rotateX(mat4.translation([0, pose.lift, -distance]), pose.tilt);
  const viewFromModel = mat4.rotateY(tilted, pose.turn);
  return new Float32Array([...mat4.multiply(projection, viewFromModel), ...viewFromModel]);
}

/** Resolves to a function that records a frame. */
export async function createRenderer(
  raster: Rasterizer,
  resolveTarget: GPUTexture,
  sampling: Sampling,
  subject: Subject,
): Promise<(encoder: GPUCommandEncoder) => void> {
  const { width, height, format } = resolveTarget;
  const { device } = raster;
  const pipelines = await createMeshPipelines(raster, format, sampling);
  const size = [width, height];
  const color = raster.createAttachment({ size, format, sampleCount: sampling.colorSamples });
  const depth = raster.createAttachment({
    size,
    format: depthFormat,
    sampleCount: sampling.samples,
  });
  const mesh = uploadMesh(device, subject.mesh);
  const colors = uploadBuffer(
    device,
    subject.colors,
    GPUBufferUsage.VERTEX | GPUBufferUsage.STORAGE,
  );
  const uniforms = uploadBuffer(
    device,
    transforms(width / height, subject),
    GPUBufferUsage.UNIFORM,
  );

  const meshDraw = (pipeline: RenderPipeline): ((pass: RenderPass) => void) => {
    const group = raster.createBindGroup({
      layout: pipeline.getBindGroupLayout(0),
      entries: [{ binding: 0, resource: { buffer: uniforms } }],
    });
    return (pass) => {
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, group);
      pass.setVertexBuffer(0, mesh.vertices);
      pass.setVertexBuffer(1, colors);
      pass.setIndexBuffer(mesh.indices, 'uint32');
      pass.drawIndexed(mesh.indexCount);
    };
  };
  const drawDepth = pipelines.depth && meshDraw(pipelines.depth);
  const drawColor = meshDraw(pipelines.color);

  return (encoder) => {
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
        stencilLoadOp: 'clear',
        stencilStoreOp: 'discard',
      },
    });
    drawDepth?.(pass);
    pass.setPipeline(pipelines.background);
    pass.draw(3);
    drawColor(pass);
    pass.end();
  };
}
