// Textures whose texels say where they lie.
export const SIDE = 32;
export const LEVELS = 5;
export const RED_PER_LEVEL = 60;

/** Red tells the level, green the layer, and blue and alpha the place. */
export function colorTexture(device: GPUDevice, dimension: GPUTextureViewDimension, layers = 1) {
  const is1d = dimension === '1d';
  const texture = device.createTexture({
    size: [SIDE, is1d ? 1 : SIDE, layers],
    dimension: is1d || dimension === '3d' ? dimension : '2d',
    mipLevelCount: is1d ? 1 : LEVELS,
    format: 'rgba8unorm',
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  for (let mipLevel = 0; mipLevel < texture.mipLevelCount; mipLevel++) {
    const width = SIDE >> mipLevel;
    const height = is1d ? 1 : width;
    const depth = dimension === '3d' ? layers >> mipLevel : layers;
    const texels = Array.from({ length: width * height * depth }, (_, index) => [
      mipLevel * RED_PER_LEVEL,
      (Math.floor(index / width / height) / depth) * 255,
      is1d ? (index % 2) * 255 : ((index % width) / width) * 255,
      ((Math.floor(index / width) % height) / height) * 255,
    ]);
    const layout = { bytesPerRow: width * 4, rowsPerImage: height };
    const data = Uint8Array.from(texels.flat());
    device.queue.writeTexture({ texture, mipLevel }, data, layout, [width, height, depth]);
  }
  return texture.createView({ dimension });
}

/** Each level of each layer has one depth of its own. */
export function depthTexture(device: GPUDevice, dimension: GPUTextureViewDimension, layers = 1) {
  const texture = device.createTexture({
    size: [SIDE, SIDE, layers],
    mipLevelCount: LEVELS,
    format: 'depth16unorm',
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  for (let mipLevel = 0; mipLevel < LEVELS; mipLevel++) {
    const side = SIDE >> mipLevel;
    const data = Uint16Array.from(
      { length: side * side * layers },
      (_, index) => (mipLevel + 1) * 10_000 + Math.floor(index / side / side) * 500,
    );
    const layout = { bytesPerRow: side * 2, rowsPerImage: side };
    device.queue.writeTexture({ texture, mipLevel }, data, layout, [side, side, layers]);
  }
  return texture.createView({ dimension });
}

export const trilinear = (device: GPUDevice, more: GPUSamplerDescriptor = {}) =>
  device.createSampler({
    magFilter: 'linear',
    minFilter: 'linear',
    mipmapFilter: 'linear',
    ...more,
  });
