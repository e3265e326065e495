// Parts of descriptors that most examples would repeat.
export const format = 'rgba8unorm';

/** The canvas is premultiplied, so the page's background shows through. */
export const clearColor = { loadOp: 'clear', storeOp: 'store' } as const;
export const clearDepth = {
  depthClearValue: 1,
  depthLoadOp: 'clear',
  depthStoreOp: 'store',
} as const;
export const clearStencil = { stencilLoadOp: 'clear', stencilStoreOp: 'store' } as const;

export const nearestWins = {
  format: 'depth32float',
  depthWriteEnabled: true,
  depthCompare: 'less',
} as const;

/** For what is blended over the rest. A decal may lie in the plane of what it covers. */
export const seeThrough = { depthWriteEnabled: false, depthCompare: 'less-equal' } as const;

/** For a source that is not premultiplied. */
export const blendOver: GPUBlendState = {
  color: { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' },
  alpha: { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' },
};
