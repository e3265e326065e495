// The native render pass that copies an attachment's samples into a texture.
import { DEPTH_STENCIL_FORMATS } from '../formats/depth-stencil-formats.js';
import { TEXTURE_USAGE } from '../gpu/flags.js';
import type { TextureImage, TexturePipelines } from './command.js';

/** A draw's first instance tells its shader the sample and the stencil bit. */
export const INSTANCES_PER_BIT = 16;

/** Keeps the other aspect, and what lies outside the area. */
export function texturePassDescriptor(
  { texture, mipLevel, layer, area }: TextureImage,
  { label, aspect }: TexturePipelines,
): GPURenderPassDescriptor {
  const isVolume = texture.dimension === '3d';
  const view = texture.createView({
    ...(isVolume ? {} : { dimension: '2d', baseArrayLayer: layer }),
    baseMipLevel: mipLevel,
    mipLevelCount: 1,
    usage: TEXTURE_USAGE.RENDER_ATTACHMENT,
  });
  const loadOp = area ? 'load' : 'clear';
  const format = DEPTH_STENCIL_FORMATS[texture.format];
  if (!format) {
    const color = { view, loadOp, storeOp: 'store' } as const;
    return { label, colorAttachments: [isVolume ? { ...color, depthSlice: layer } : color] };
  }
  const depthStencilAttachment: GPURenderPassDepthStencilAttachment = { view, depthClearValue: 0 };
  for (const name of (['depth', 'stencil'] as const).filter((it) => format[it])) {
    depthStencilAttachment[`${name}LoadOp`] = name === aspect ? loadOp : 'load';
    depthStencilAttachment[`${name}StoreOp`] = 'store';
  }
  return { label, colorAttachments: [], depthStencilAttachment };
}
