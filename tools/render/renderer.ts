import type { Rasterizer, RenderPass, RenderPipelineDescriptor } from 'fragops';
import { orbitCamera, sceneUniforms, type Orbit } from '../../common/scene/camera.js';
import { MaterialBindings } from '../../common/scene/materials/bindings.js';
import { prepareDraws, type Variant } from '../../common/scene/materials/draws.js';
import { uploadBuffer } from '../../common/scene/mesh.js';
import { clearColor, clearDepth, clearStencil } from '../../common/scene/presets.js';
import { uploadShape, type Geometry } from '../../common/scene/shape.js';
import { depthFormat, describePipelines } from './pipelines.js';
import type { Sampling } from './sampling.js';

/** Resolves to a function that records a frame. */
export async function createRenderer(
  raster: Rasterizer,
  resolveTarget: GPUTexture,
  sampling: Sampling,
  geometry: Geometry,
  orbit: Orbit,
): Promise<(encoder: GPUCommandEncoder) => void> {
  const { width, height, format } = resolveTarget;
  const { device } = raster;
  const size = [width, height];
  const color = raster.createAttachment({ size, format, sampleCount: sampling.colorSamples });
  const depth = raster.createAttachment({
    size,
    format: depthFormat,
    sampleCount: sampling.samples,
  });
  const shape = uploadShape(device, geometry);
  const camera = orbitCamera(orbit, width / height);
  const uniforms = uploadBuffer(device, sceneUniforms(camera), GPUBufferUsage.UNIFORM);
  shape.faceCamera(camera);

  const { layout, groupOf } = new MaterialBindings(device, uniforms).groupsFor(raster);
  const pipelineLayout = raster.createPipelineLayout({ bindGroupLayouts: [layout] });
  const pipelines = describePipelines(raster, pipelineLayout, format, sampling);
  const prepare = (
    kind: 'solid' | 'blended',
    describe: (variant: Variant) => RenderPipelineDescriptor,
  ): Promise<(pass: RenderPass) => void> =>
    prepareDraws(kind, [shape], groupOf, (it) => raster.createRenderPipelineAsync(describe(it)));
  const [drawDepth, background, drawColor, drawBlended] = await Promise.all([
    pipelines.depth && prepare('solid', pipelines.depth),
    raster.createRenderPipelineAsync(pipelines.background),
    prepare('solid', pipelines.color),
    prepare('blended', pipelines.blended),
  ]);

  return (encoder) => {
    const pass = raster.beginRenderPass(encoder, {
      colorAttachments: [{ view: color, resolveTarget, clearValue: [0, 0, 0, 1], ...clearColor }],
      depthStencilAttachment: { view: depth, ...clearDepth, ...clearStencil },
    });
    drawDepth?.(pass);
    pass.setPipeline(background);
    pass.draw(3);
    drawColor(pass);
    drawBlended(pass);
    pass.end();
  };
}
