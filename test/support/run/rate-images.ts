import type { Attachment, Rasterizer } from 'fragops';
import type { SceneRateImage } from '../scene.js';

const TEXEL_ARRAYS = {
  r8uint: Uint8Array,
  r32uint: Uint32Array,
  rg8unorm: Uint8Array,
  rg32float: Float32Array,
};

export function createRateImage(
  raster: Rasterizer,
  { format, size, texels, isTexture }: SceneRateImage,
): Attachment | GPUTexture {
  const data = new TEXEL_ARRAYS[format](texels);
  if (!isTexture) {
    const attachment = raster.createAttachment({ size: [...size], format });
    attachment.write(data);
    return attachment;
  }
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = raster.device.createTexture({ size: [...size], format, usage });
  const [, height, layers] = size;
  const layout = { bytesPerRow: data.byteLength / (height * layers), rowsPerImage: height };
  raster.device.queue.writeTexture({ texture }, data, layout, [...size]);
  return texture;
}
