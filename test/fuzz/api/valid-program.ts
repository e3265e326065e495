// A valid program that makes every kind of call of the core API.
import { createRasterizer, type Rasterizer } from 'fragops';
import type { Random } from '../random.js';
import { drawInEveryWay, setEveryState } from './valid-commands.js';
import { CODE, LAYOUT_ENTRIES, pipelineDescriptor, rectangle } from './valid-descriptors.js';
import type { Kind } from './valid-descriptors.js';

/** Calls a method, perhaps with other arguments. */
export type Call = <Target extends object, Name extends keyof Target & string>(
  target: Target,
  method: Name,
  ...valid: unknown[]
) => Target[Name] extends (...values: never[]) => infer Result ? Result : never;

const size = [32, 24, 2];

function createTexture(device: GPUDevice, format: GPUTextureFormat) {
  const { TEXTURE_BINDING, STORAGE_BINDING, RENDER_ATTACHMENT } = GPUTextureUsage;
  const usage = TEXTURE_BINDING | STORAGE_BINDING | RENDER_ATTACHMENT;
  return device.createTexture({ size: size.slice(0, 2), format, usage });
}

function createBuffer(device: GPUDevice, usage: number) {
  return device.createBuffer({ size: 1024, usage });
}

function createBindings(call: Call, raster: Rasterizer) {
  const { device } = raster;
  const layout = call(raster, 'createBindGroupLayout', { label: '', entries: LAYOUT_ENTRIES });
  const entries = [
    { buffer: createBuffer(device, GPUBufferUsage.UNIFORM), offset: 256, size: 16 },
    createBuffer(device, GPUBufferUsage.STORAGE),
    createTexture(device, 'rgba8unorm').createView(),
    device.createSampler(),
    createTexture(device, 'rgba8unorm'),
  ].map((resource, binding) => ({ binding, resource }));
  return {
    group: call(raster, 'createBindGroup', { label: 'group', layout, entries }),
    layout: call(raster, 'createPipelineLayout', { label: '', bindGroupLayouts: [layout, null] }),
  };
}

function passDescriptor(call: Call, raster: Rasterizer, kind: Kind) {
  const create = (format: string, sampleCount: number) =>
    call(raster, 'createAttachment', { label: format, size, format, sampleCount });
  const colorSamples = { 'mixed samples': 2, 'rate image': 1, 'rate attachment': 4 }[kind];
  const operations = { loadOp: 'clear', storeOp: 'store', clearValue: [0, 0, 0, 1] };
  const ofKind = {
    'mixed samples': { fragmentDensityMap: create('rg8unorm', 1), viewMask: 3 },
    'rate image': { renderToSingleSampled: { count: 4 }, transform: 'rotate-180' },
    'rate attachment': {
      fragmentShadingRateAttachment: { view: create('r8uint', 1), texelSize: [4, 4] },
      layerCount: 2,
    },
  }[kind];
  return {
    label: 'pass',
    colorAttachments: [
      {
        view: create('rgba8unorm', colorSamples),
        ...{ resolveTarget: create('rgba8unorm', 1), resolveMode: 'average', ...operations },
      },
      { view: create('r32uint', colorSamples), ...operations, loadOp: 'load' },
    ],
    depthStencilAttachment: {
      view: create('depth24plus-stencil8', 4),
      resolveTarget: create('depth24plus-stencil8', 1),
      ...{ depthResolveMode: 'min', stencilResolveMode: 'sample-zero' },
      ...{ depthLoadOp: 'clear', depthStoreOp: 'store', depthClearValue: 1, depthReadOnly: false },
      ...{ stencilLoadOp: 'clear', stencilStoreOp: 'discard', stencilClearValue: 3 },
    },
    occlusionQuerySet: call(raster, 'createQuerySet', { label: '', type: 'occlusion', count: 4 }),
    ...{ maxDrawCount: 10, renderArea: rectangle(), trace: { x: 3, y: 4, layer: 1 }, ...ofKind },
  };
}

function useTextures(call: Call, raster: Rasterizer, encoder: GPUCommandEncoder) {
  const texture = createTexture(raster.device, 'rgba8unorm');
  const descriptor = { size: { width: 32, height: 24 }, format: 'rgba8unorm' };
  const attachment = call(raster, 'createAttachment', descriptor);
  call(attachment, 'write', new Uint8Array(32 * 24 * 4), { aspect: 'all' });
  const copy = { attachment, texture, attachmentLayer: 0, mipLevel: 0, textureLayer: 0 };
  call(raster, 'copyTextureToAttachment', encoder, { ...copy, aspect: 'all' });
  call(raster, 'copyAttachmentToTexture', encoder, { ...copy, aspect: 'all' });
  const color = { view: attachment, resolveTarget: texture, loadOp: 'load', storeOp: 'discard' };
  call(call(raster, 'beginRenderPass', encoder, { colorAttachments: [null, color] }), 'end');
}

export function validProgram(device: GPUDevice, call: Call, random: Random) {
  const kind = random.pick(['mixed samples', 'rate image', 'rate attachment'] as const);
  const options = { scratchBytes: 2 ** 28, maxIndirectPrimitives: 64, tuning: {} };
  const raster = call({ createRasterizer }, 'createRasterizer', device, options);
  const module = call(raster, 'createShaderModule', { label: 'module', code: CODE });
  const { group, layout } = createBindings(call, raster);
  const descriptor = pipelineDescriptor(random, kind, module, layout);
  const pipeline = call(raster, 'createRenderPipeline', descriptor);
  call(pipeline, 'getBindGroupLayout', 0);

  const encoder = device.createCommandEncoder();
  const targets = passDescriptor(call, raster, kind);
  const pass = call(raster, 'beginRenderPass', encoder, targets);
  call(pass, 'setPipeline', pipeline);
  call(pass, 'setBindGroup', 0, group, [256]);
  call(pass, 'setBindGroup', 0, group, new Uint32Array([1, 512]), 1, 1);
  if (kind === 'rate image') call(pass, 'bindShadingRateImage', createTexture(device, 'r32uint'));
  setEveryState(call, pass, kind);
  drawInEveryWay(call, pass, createBuffer(device, GPUBufferUsage.STORAGE));
  call(pass, 'end');

  const counts = createBuffer(device, GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST);
  call(raster, 'resolveQuerySet', encoder, targets.occlusionQuerySet, 1, 2, counts, 256);
  useTextures(call, raster, encoder);
  encoder.finish();
}
