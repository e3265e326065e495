import type { PlaneAddress } from './plane.js';

/** A native pass that clears one aspect of a view, or none, and keeps any other. */
export function clearingPass(
  view: GPUTexture | GPUTextureView,
  format: GPUTextureFormat,
  cleared: GPUTextureAspect | null,
  depthSlice?: number,
): GPURenderPassDescriptor {
  if (!/depth|stencil/.test(format)) {
    const loadOp = cleared ? 'clear' : 'load';
    return { colorAttachments: [{ view, depthSlice, loadOp, storeOp: 'store' }] };
  }
  const depthStencilAttachment: GPURenderPassDepthStencilAttachment = { view, depthClearValue: 0 };
  for (const name of (['depth', 'stencil'] as const).filter((it) => format.includes(it))) {
    depthStencilAttachment[`${name}LoadOp`] = cleared === `${name}-only` ? 'clear' : 'load';
    depthStencilAttachment[`${name}StoreOp`] = 'store';
  }
  return { colorAttachments: [], depthStencilAttachment };
}

/** Zeroes one aspect of `count` layers, from that of the address on. */
export function clearLayers(
  encoder: GPUCommandEncoder,
  texture: GPUTexture,
  { mipLevel, layer, aspect }: PlaneAddress,
  count: number,
): void {
  const isVolume = texture.dimension === '3d';
  for (let index = 0; index < count; index++) {
    const view = texture.createView({
      ...(isVolume ? {} : { dimension: '2d', baseArrayLayer: layer + index }),
      baseMipLevel: mipLevel,
      mipLevelCount: 1,
    });
    const depthSlice = isVolume ? layer : undefined;
    encoder.beginRenderPass(clearingPass(view, texture.format, aspect, depthSlice)).end();
  }
}
