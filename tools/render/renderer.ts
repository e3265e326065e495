import type { Rasterizer, RenderPass, RenderPipeline } from 'fragops';
import { orbitCamera, sceneUniforms, type Orbit } from '../../common/scene/camera.js';
import { uploadBuffer } from '../../common/scene/mesh.js';
import { clearColor, clearDepth, clearStencil } from '../../common/scene/presets.js';
import { drawShape, uploadShape, type Geometry } from '../../common/scene/shape.js';
import { createMeshPipelines, depthFormat } from './pipelines.js';
import type { Sampling } from './sampling.js';

/** What the picture shows, and from where. */
export interface Subject {
  geometry: Geometry;
  orbit: Orbit;
  warnings: string[];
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
  const shape = uploadShape(device, subject.geometry);
  const camera = orbitCamera(subject.orbit, width / height);
  const uniforms = uploadBuffer(device, sceneUniforms(camera), GPUBufferUsage.UNIFORM);

  const meshDraw = (pipeline: RenderPipeline): ((pass: RenderPass) => void) => {
    const group = raster.createBindGroup({
      layout: pipeline.getBindGroupLayout(0),
      entries: [{ binding: 0, resource: { buffer: uniforms } }],
    });
    return (pass) => {
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, group);
      drawShape(pass, shape);
    };
  };
  const drawDepth = pipelines.depth && meshDraw(pipelines.depth);
  const drawColor = meshDraw(pipelines.color);

  return (encoder) => {
    const pass = raster.beginRenderPass(encoder, {
      colorAttachments: [{ view: color, resolveTarget, clearValue: [0, 0, 0, 1], ...clearColor }],
      depthStencilAttachment: { view: depth, ...clearDepth, ...clearStencil },
    });
    drawDepth?.(pass);
    pass.setPipeline(pipelines.background);
    pass.draw(3);
    drawColor(pass);
    pass.end();
  };
}
