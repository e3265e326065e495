import { dispatch, type Dispatch } from '../../commands/command.js';
import { bindingDimension } from '../../gpu/texture-binding.js';
import { rateMapKernel } from '../../kernels/geometry-kernels.js';
import { rateMapTileWords } from '../../pass/rate-source.js';
import { isTexture } from '../../resources/image.js';
import { tileCount } from '../../resources/tiled-storage.js';
import { workgroupsFor } from '../../templates/kernel-code.js';
import { encodeRecord } from '../../templates/records.js';
import type { ClosedBatch } from './closed-batch.js';

/** Copies each rate image's texels for the region into the scratch. */
export function rateMaps({ batch, context, whole }: ClosedBatch): Dispatch[] {
  const maps = new Map(
    batch.runsOf('fine').map(({ rateMap, pieces }) => [rateMap, pieces[0]?.call.draw.rateSource]),
  );
  return [...maps].flatMap(([rateMap, source]) => {
    if (!source) return [];
    const { image, kind, format, texelSize } = source;
    const wordsPerTile = rateMapTileWords(source);
    const dimension = isTexture(image) ? bindingDimension(image) : undefined;
    const kernel = rateMapKernel(context.kernels, kind, format, dimension);
    const size = workgroupsFor(context.regions.tiles * wordsPerTile);
    const imageSize = [image.width, image.height, image.depthOrArrayLayers];
    const parameters = encodeRecord('RateMapDispatch', {
      imageSize,
      rateMap,
      texelSize,
      wordsPerTile,
    });
    if (isTexture(image)) {
      const resources = [{ texture: image, view: { dimension } }];
      return { ...dispatch(kernel, size, whole, parameters), resources };
    }
    const texels = image.storage.range({ first: 0, count: tileCount(image.storage.extent) });
    return dispatch(kernel, size, [...whole, texels], parameters);
  });
}
