/** Draws one pass with one program, for tests that give the pass's commands themselves. */
import { expect } from 'chai';
import type {
  ColorAttachment,
  DepthStencilAttachment,
  GpuError,
  Rasterizer,
  RenderPass,
  RenderPassDescriptor,
  SampleArray,
} from 'fragops';
import { memoize } from '../../support/memoize.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { readBuffer } from '../../support/run/read-buffer.js';
import type { Size } from '../../support/scene.js';
import { fullCover } from '../../support/shapes.js';
import { bufferOf, onto, type Commands } from '../../support/recording.js';
import {
  describeProgram,
  packVertices,
  STORAGE_LAYOUT,
  type Program,
  type ProgramVertex,
} from './program.js';

export interface Picture {
  /** Of the attachments. */
  size: Size;
  layers?: number;
  /** Default: a white triangle that covers the viewport. */
  vertices?: readonly ProgramVertex[];
  indices?: Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;
  instances?: number;
  /** What the attachments start with. Default: zeros, and a depth of 1. */
  contents?: { colors?: SampleArray[]; depth?: number[]; stencil?: number[] };
  /** Members that replace those of the descriptors. */
  pass?: Partial<RenderPassDescriptor>;
  color?: Partial<ColorAttachment>;
  depthStencil?: Partial<DepthStencilAttachment>;
  storageWords?: number;
  /** Records into the encoder ahead of the pass. */
  before?: (encoder: GPUCommandEncoder) => void;
  setState?: Commands;
  /** Default: one draw of everything. */
  draw?: Commands;
  /** What `readErrors` has to list. Default: nothing. */
  errors?: GpuError['code'][];
  /** Default: the shared one. */
  raster?: Rasterizer;
}

const objectsOf = memoize((raster: Rasterizer) => {
  const groupLayout = raster.createBindGroupLayout(STORAGE_LAYOUT);
  const layout = raster.createPipelineLayout({ bindGroupLayouts: [groupLayout] });
  const moduleOf = memoize((code: string) => raster.createShaderModule({ code }));
  const create = (program: Program) =>
    raster.createRenderPipeline({ layout, ...describeProgram(program, moduleOf) });
  return { groupLayout, pipelineOf: memoize(create, JSON.stringify) };
});

/** The part of a pass that fragops and WebGPU spell alike. Returns the command that draws it all. */
export function bindGeometry(
  device: GPUDevice,
  pass: RenderPass | GPURenderPassEncoder,
  { vertices = fullCover(), indices, instances }: Picture,
): () => void {
  function upload(data: ArrayBufferView): GPUBuffer {
    const usage = GPUBufferUsage.VERTEX | GPUBufferUsage.INDEX | GPUBufferUsage.STORAGE;
    const size = 4 * Math.ceil(data.byteLength / 4);
    const buffer = device.createBuffer({ size, usage, mappedAtCreation: true });
    new Uint8Array(buffer.getMappedRange()).set(new Uint8Array(data.buffer));
    buffer.unmap();
    return buffer;
  }
  pass.setVertexBuffer(0, upload(packVertices(vertices)));
  if (!indices) return () => pass.draw(vertices.length, instances);
  const format = indices instanceof Uint16Array ? 'uint16' : 'uint32';
  pass.setIndexBuffer(upload(indices), format, 0, indices.byteLength);
  return () => pass.drawIndexed(indices.length, instances);
}

function createAttachments(raster: Rasterizer, program: Program, picture: Picture) {
  const { contents = {}, layers = 1 } = picture;
  const { count = 1, colorSampleCount = count } = program.multisample ?? {};
  const create = (format: GPUTextureFormat, samples: number) =>
    raster.createAttachment({
      size: [...picture.size, layers],
      format,
      sampleCount: picture.pass?.renderToSingleSampled ? 1 : samples,
    });
  const colors = program.fragment.targets.map(({ format }) => create(format, colorSampleCount));
  contents.colors?.forEach((samples, location) => colors[location]!.write(samples));

  const view = program.depthStencil && create(program.depthStencil.format, count);
  if (contents.depth) view!.write(Float32Array.from(contents.depth), { aspect: 'depth-only' });
  if (contents.stencil) view!.write(Uint8Array.from(contents.stencil), { aspect: 'stencil-only' });
  const depthStencilAttachment: DepthStencilAttachment | undefined = view && {
    view,
    depthClearValue: 1,
    depthLoadOp: contents.depth ? 'load' : 'clear',
    depthStoreOp: 'store',
    ...(view.format.includes('stencil') && { stencilLoadOp: 'load', stencilStoreOp: 'store' }),
    ...picture.depthStencil,
  };
  const colorAttachments = colors.map((color) => onto(color, picture.color));
  return { colorAttachments, depthStencilAttachment };
}

/** Query 0 surrounds the draws. Gives plain arrays, which are empty for what the pass lacks. */
export async function drawProgram(device: GPUDevice, program: Program, picture: Picture) {
  const { raster = sharedRasterizer(device), storageWords = 1 } = picture;
  const { groupLayout, pipelineOf } = objectsOf(raster);
  const attachments = createAttachments(raster, program, picture);
  const occlusionQuerySet = raster.createQuerySet({ type: 'occlusion', count: 8 });
  const buffer = bufferOf(device, 4 * storageWords);
  const entries = [{ binding: 0, resource: { buffer } }];

  const encoder = device.createCommandEncoder();
  picture.before?.(encoder);
  const pass = raster.beginRenderPass(encoder, {
    ...attachments,
    occlusionQuerySet,
    ...picture.pass,
  });
  pass.setPipeline(pipelineOf(program));
  pass.setBindGroup(0, raster.createBindGroup({ layout: groupLayout, entries }));
  const drawAll = bindGeometry(device, pass, picture);
  picture.setState?.(pass);
  pass.beginOcclusionQuery(0);
  (picture.draw ?? drawAll)(pass);
  pass.endOcclusionQuery();
  pass.end();
  device.queue.submit([encoder.finish()]);

  const depthStencil = attachments.depthStencilAttachment?.view;
  const [colors, depth, stencil, counts, storage, trace, errors] = await Promise.all([
    Promise.all(attachments.colorAttachments.map(async ({ view }) => [...(await view.read())])),
    depthStencil?.read({ aspect: 'depth-only' }) ?? [],
    depthStencil?.format.includes('stencil') ? depthStencil.read({ aspect: 'stencil-only' }) : [],
    occlusionQuerySet.read(),
    readBuffer(device, buffer),
    picture.pass?.trace && pass.readTrace(),
    raster.readErrors(),
  ]);
  expect(errors.map(({ code }) => code)).to.eql(picture.errors ?? []);
  return {
    color: colors[0] ?? [],
    colors,
    depth: [...depth],
    stencil: [...stencil],
    count: Number(counts[0]),
    counts: Array.from(counts, Number),
    storage: [...new Uint32Array(storage)],
    trace,
  };
}

export type Drawn = Awaited<ReturnType<typeof drawProgram>>;
