import type { Dispatch } from '../gpu/recording.js';
import { bindingDimension } from '../gpu/texture-binding.js';
import { rateMapKernel } from '../kernels/geometry-kernels.js';
import { rateMapTileWords, type RateSource } from '../pass/rate-source.js';
import { isTexture } from '../resources/image.js';
import { tileCount } from '../resources/tiled-storage.js';
import { workgroupsFor } from '../templates/kernel-code.js';
import type { BatchDispatcher } from './batch-dispatcher.js';

/** Copies a rate image's texels for the region to `address` in `geometry`. */
export function rateMapDispatch(
  dispatcher: BatchDispatcher,
  source: RateSource,
  address: number,
): Dispatch {
  const { kernels, regions } = dispatcher.context;
  const { image, kind, format, texelSize } = source;
  const wordsPerTile = rateMapTileWords(source);
  const dimension = isTexture(image) ? bindingDimension(image) : undefined;
  const kernel = rateMapKernel(kernels, kind, format, dimension);
  const size = workgroupsFor(regions.tiles * wordsPerTile);
  const imageSize = [image.width, image.height, image.depthOrArrayLayers];
  const parameters = dispatcher.parameters('RateMapDispatch', {
    imageSize,
    rateMap: address,
    texelSize,
    wordsPerTile,
  });
  if (!isTexture(image)) {
    const whole = image.storage.range({ first: 0, count: tileCount(image.storage.extent) });
    return dispatcher.of(kernel, size, [whole], parameters);
  }
  const group = kernels.device.createBindGroup({
    layout: kernel.userLayout as GPUBindGroupLayout,
    entries: [{ binding: 0, resource: image.createView({ dimension }) }],
  });
  return { ...dispatcher.of(kernel, size, [], parameters), user: { group, dynamicOffsets: [] } };
}
