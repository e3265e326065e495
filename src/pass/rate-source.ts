// The three kinds of image that give shading rates.
import { isColorFormat } from '../formats/aspects.js';
import { COLOR_FORMATS, type ColorFormat } from '../formats/color-formats.js';
import { bindingDimension } from '../gpu/texture-binding.js';
import { MAX_RATE_TEXEL, MIN_DENSITY_TEXEL, RATE_IMAGE_TEXEL, TILE_SIZE } from '../limits.js';
import { clamp, range } from '../math.js';
import type { TiledAttachment } from '../resources/attachment.js';
import { checkImage, isTexture } from '../resources/image.js';
import type { Owner } from '../resources/owner.js';
import type { Extent } from '../resources/tiled-storage.js';
import { checkMembers, checkOneOf } from '../validation/checks.js';
import { checkTextureUsage } from '../validation/device-objects.js';
import { fail, refuse } from '../validation/error.js';
import { checkSize } from '../validation/values.js';

export interface RateSource {
  readonly kind: 'palette-index' | 'size' | 'density';
  readonly image: TiledAttachment | GPUTexture;
  readonly format: ColorFormat;
  readonly texelSize: readonly [number, number];
}

const INDEX_FORMATS = ['r8uint', 'r32uint'];
const BIND = 'VUID-vkCmdBindShadingRateImageNV';

/** A tile has one rate, unless texels are smaller than it is. */
export function rateMapTileWords(source: RateSource | null): number {
  if (!source) return 0;
  return Math.min(...source.texelSize) < TILE_SIZE ? TILE_SIZE : 1;
}

function checkRateImage(
  owner: Owner,
  path: string,
  value: unknown,
  vuids: { readonly dimension?: string; readonly usage?: string } = {},
): RateSource['image'] {
  const image = checkImage(owner, path, value, vuids.dimension);
  if (isTexture(image)) {
    checkTextureUsage(path, image, 'TEXTURE_BINDING', vuids.usage);
    checkOneOf(`${path}.textureBindingViewDimension`, bindingDimension(image), ['2d', '2d-array']);
  } else if (image.storage.chunks.length > 1) {
    fail(`${path} must fit into one storage binding of the device`);
  }
  return image;
}

export function checkShadingRateImage(owner: Owner, value: unknown): RateSource {
  const vuids = { dimension: `${BIND}-imageView-02059`, usage: `${BIND}-imageView-02061` };
  const image = checkRateImage(owner, 'image', value, vuids);
  checkOneOf('image.format', image.format, INDEX_FORMATS, `${BIND}-imageView-02060`);
  const format = COLOR_FORMATS[image.format] as ColorFormat;
  return { kind: 'palette-index', image, format, texelSize: [RATE_IMAGE_TEXEL, RATE_IMAGE_TEXEL] };
}

export function checkRateAttachment(owner: Owner, value: unknown, extent: Extent): RateSource {
  const path = 'fragmentShadingRateAttachment';
  const given = checkMembers(path, value, ['view', 'texelSize']);
  const image = checkRateImage(owner, `${path}.view`, given.view);
  checkOneOf(`${path}.view.format`, image.format, INDEX_FORMATS);
  const sides = range(Math.log2(MAX_RATE_TEXEL) + 1).map((power) => 2 ** power);
  const texelSize = checkSize(`${path}.texelSize`, given.texelSize, (at, side) =>
    checkOneOf(at, side, sides),
  );
  for (const [axis, name] of [
    [0, 'width'],
    [1, 'height'],
  ] as const) {
    const needed = Math.ceil(extent[name] / texelSize[axis]);
    if (image[name] < needed) refuse(`${path}.view.${name}`, image[name], `at least ${needed}`);
  }
  return { kind: 'size', image, format: COLOR_FORMATS[image.format] as ColorFormat, texelSize };
}

export function checkDensityMap(owner: Owner, value: unknown, extent: Extent): RateSource {
  const image = checkRateImage(owner, 'fragmentDensityMap', value);
  const format = isTexture(image) ? COLOR_FORMATS[image.format] : image.layout;
  if (!format || !isColorFormat(format) || format.scalar !== 'f32' || format.channels.length < 2) {
    refuse(
      'fragmentDensityMap.format',
      image.format,
      'a normalized or float format with red and green',
    );
  }
  const side = (name: 'width' | 'height'): number =>
    clamp(
      2 ** Math.ceil(Math.log2(Math.floor(extent[name] / image[name]))),
      MIN_DENSITY_TEXEL,
      MAX_RATE_TEXEL,
    );
  return { kind: 'density', image, format, texelSize: [side('width'), side('height')] };
}
