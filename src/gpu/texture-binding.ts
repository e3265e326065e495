/**
 * How a kernel binds all the layers of a texture. A device in compatibility mode allows each texture
 * only one view dimension.
 */
export function bindingDimension(texture: GPUTexture): GPUTextureViewDimension {
  return texture.textureBindingViewDimension ?? (texture.dimension === '3d' ? '3d' : '2d-array');
}
