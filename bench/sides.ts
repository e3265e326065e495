// The two pipelines under test. Both clear, draw, end with the picture in a single-sampled
// texture, and discard depth and multisampled colour.
import type { Rasterizer, RenderPass, ShaderModule } from 'fragops';
import { meshLayout } from '../common/scene/mesh.js';
import type { Draw, Frame } from './scene.js';

export type EncodeFrame = (encoder: GPUCommandEncoder) => void;

const depthFormat = 'depth32float';
const colorOps = { clearValue: [0.06, 0.08, 0.11, 1], loadOp: 'clear' as const };
const depthOps = { depthClearValue: 1, depthLoadOp: 'clear', depthStoreOp: 'discard' } as const;

/** What `GPUDevice` and `Rasterizer` have in common, and then their passes. */
interface Api<Module, Layout, Pipeline, Group> {
  createShaderModule(descriptor: { code: string }): Module;
  createRenderPipelineAsync(descriptor: PipelineDescriptor<NoInfer<Module>>): Promise<Pipeline>;
  createBindGroup(descriptor: { layout: Layout; entries: Draw['bindings'] }): Group;
}

interface PipelineDescriptor<Module> extends Pick<
  GPURenderPipelineDescriptor,
  'primitive' | 'depthStencil' | 'multisample'
> {
  layout: 'auto';
  vertex: { module: Module; buffers: GPUVertexBufferLayout[] };
  fragment: { module: Module; targets: GPUColorTargetState[] };
}

interface Pass<Pipeline, Group> {
  setPipeline(pipeline: Pipeline): void;
  setBindGroup(index: number, group: Group): void;
  setVertexBuffer(slot: number, buffer: GPUBuffer): void;
  setIndexBuffer(buffer: GPUBuffer, format: GPUIndexFormat): void;
  drawIndexed(indexCount: number): void;
  end(): void;
}

async function prepare<
  Module,
  Layout,
  Pipeline extends { getBindGroupLayout(index: number): Layout },
  Group,
>(
  api: Api<Module, Layout, Pipeline, Group>,
  { code, cullMode, topology, blend, draws }: Frame,
  sampleCount: number,
  beginPass: (encoder: GPUCommandEncoder) => NoInfer<Pass<Pipeline, Group>>,
): Promise<EncodeFrame> {
  const module = api.createShaderModule({ code });
  const pipeline = await api.createRenderPipelineAsync({
    layout: 'auto',
    vertex: { module, buffers: [meshLayout] },
    fragment: { module, targets: [{ format: 'rgba8unorm', blend }] },
    primitive: { cullMode, topology },
    depthStencil: { format: depthFormat, depthWriteEnabled: true, depthCompare: 'less' },
    multisample: { count: sampleCount },
  });
  const layout = pipeline.getBindGroupLayout(0);
  const boundDraws = draws.map(({ mesh, bindings }) => ({
    mesh,
    group: api.createBindGroup({ layout, entries: bindings }),
  }));

  return (encoder) => {
    const pass = beginPass(encoder);
    pass.setPipeline(pipeline);
    for (const { mesh, group } of boundDraws) {
      pass.setBindGroup(0, group);
      pass.setVertexBuffer(0, mesh.vertices);
      pass.setIndexBuffer(mesh.indices, 'uint32');
      pass.drawIndexed(mesh.indexCount);
    }
    pass.end();
  };
}

export function nativeSide(
  device: GPUDevice,
  frame: Frame,
  sampleCount: number,
  output: GPUTexture,
): Promise<EncodeFrame> {
  const size = [output.width, output.height];
  const usage = GPUTextureUsage.RENDER_ATTACHMENT;
  const attachment = (format: GPUTextureFormat): GPUTextureView =>
    device.createTexture({ size, format, sampleCount, usage }).createView();
  const color: Pick<GPURenderPassColorAttachment, 'view' | 'resolveTarget' | 'storeOp'> =
    sampleCount === 1
      ? { view: output.createView(), storeOp: 'store' }
      : { view: attachment(output.format), resolveTarget: output.createView(), storeOp: 'discard' };
  const depth = attachment(depthFormat);

  return prepare(device, frame, sampleCount, (encoder) =>
    encoder.beginRenderPass({
      colorAttachments: [{ ...color, ...colorOps }],
      depthStencilAttachment: { view: depth, ...depthOps },
    }),
  );
}

const dynamicState = [
  'cullMode',
  'frontFace',
  'depthTestEnable',
  'depthWriteEnable',
  'depthCompareOp',
  'colorWriteMask',
] as const;

function setDynamicState(pass: RenderPass, { cullMode }: Frame): void {
  pass.setCullMode(cullMode);
  pass.setFrontFace('ccw');
  pass.setDepthTestEnable(true);
  pass.setDepthWriteEnable(true);
  pass.setDepthCompareOp('less');
  pass.setColorWriteMask(0, [GPUColorWrite.ALL]);
}

export function fragopsSide(
  raster: Rasterizer,
  frame: Frame,
  sampleCount: number,
  output: GPUTexture,
): Promise<EncodeFrame> {
  const { fragmentSize, coverageSamples = sampleCount, isDynamic } = frame;
  const size = [output.width, output.height];
  const color = raster.createAttachment({ size, format: output.format, sampleCount });
  const depth = raster.createAttachment({
    size,
    format: depthFormat,
    sampleCount: coverageSamples,
  });
  const api = {
    createShaderModule: raster.createShaderModule.bind(raster),
    createBindGroup: raster.createBindGroup.bind(raster),
    createRenderPipelineAsync: (descriptor: PipelineDescriptor<ShaderModule>) =>
      raster.createRenderPipelineAsync({
        ...descriptor,
        multisample: { count: coverageSamples, colorSampleCount: sampleCount },
        ...(fragmentSize && { fragmentShadingRate: { size: fragmentSize } }),
        ...(isDynamic && { dynamicState }),
      }),
  };

  return prepare(api, frame, sampleCount, (encoder) => {
    const pass = raster.beginRenderPass(encoder, {
      colorAttachments: [{ view: color, resolveTarget: output, storeOp: 'discard', ...colorOps }],
      depthStencilAttachment: { view: depth, ...depthOps },
    });
    if (isDynamic) setDynamicState(pass, frame);
    return pass;
  });
}
