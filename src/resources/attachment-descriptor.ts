import type { RasterizerLimits } from '../api/rasterizer.js';
import type { AttachmentFormat } from '../formats/aspects.js';
import { COLOR_FORMATS } from '../formats/color-formats.js';
import { DEPTH_STENCIL_FORMATS } from '../formats/depth-stencil-formats.js';
import { SAMPLE_COUNTS, TILE_PIXELS } from '../limits.js';
import {
  checkInteger,
  checkKey,
  checkLabel,
  checkLength,
  checkList,
  checkMembers,
  checkOneOf,
  isList,
  orNull,
} from '../validation/checks.js';
import { fail } from '../validation/error.js';
import { checkUpToLimit, describeLimit } from '../validation/limits.js';
import { OwnedObject } from './owner.js';
import { tileCount, type Extent } from './tiled-storage.js';

const FORMATS: Record<string, AttachmentFormat> = { ...COLOR_FORMATS, ...DEPTH_STENCIL_FORMATS };

/** Those of a GPUTextureDescriptor, so that one can serve for both. */
const MEMBERS = [
  ...(['label', 'size', 'format', 'sampleCount', 'usage', 'dimension', 'mipLevelCount'] as const),
  ...(['viewFormats', 'textureBindingViewDimension'] as const),
];
const SIDES = ['width', 'height', 'depthOrArrayLayers'] as const;

export interface AttachmentShape {
  readonly label: string;
  readonly extent: Extent;
  readonly layout: AttachmentFormat;
  readonly sampleCount: number;
}

function sidesOf(value: unknown): unknown[] {
  if (isList(value)) {
    const sides = checkList('size', value, (_, side) => side);
    checkLength('size', sides, 1, 3);
    return sides;
  }
  // An attachment gives its size, as a texture does in WebGPU.
  if (value instanceof OwnedObject) return SIDES.map((name): unknown => Reflect.get(value, name));
  const given = checkMembers('size', value, SIDES);
  return SIDES.map((name) => given[name]);
}

function checkExtent(limits: RasterizerLimits, value: unknown): Extent {
  const [width, height, layers] = sidesOf(value);
  return {
    width: checkUpToLimit('size: the width', width, 1, limits, 'maxAttachmentDimension'),
    height: checkUpToLimit('size: the height', height ?? 1, 1, limits, 'maxAttachmentDimension'),
    layers: checkUpToLimit('size: the layer count', layers ?? 1, 1, limits, 'maxAttachmentLayers'),
  };
}

export function checkImageBytes(
  limits: RasterizerLimits,
  subject: string,
  extent: Extent,
  pixelWords: number,
): void {
  const bytes = tileCount(extent) * TILE_PIXELS * pixelWords * 4;
  if (bytes <= limits.maxAttachmentBytes) return;
  fail(`${subject} would take ${bytes} bytes, but ${describeLimit(limits, 'maxAttachmentBytes')}`);
}

export function checkAttachmentDescriptor(
  limits: RasterizerLimits,
  descriptor: unknown,
): AttachmentShape {
  const given = checkMembers('The attachment descriptor', descriptor, MEMBERS);
  const extent = checkExtent(limits, given.size);
  const layout = checkKey('format', given.format, FORMATS);
  const sampleCount = checkOneOf('sampleCount', given.sampleCount ?? 1, SAMPLE_COUNTS);
  checkOneOf('dimension', given.dimension ?? '2d', ['2d']);
  checkOneOf('mipLevelCount', given.mipLevelCount ?? 1, [1]);
  // An attachment allows every use and has no views, so these have no effect.
  checkInteger('usage', given.usage ?? 0);
  checkList('viewFormats', given.viewFormats ?? [], (path, name) => checkKey(path, name, FORMATS));
  orNull((path, value) => checkOneOf(path, value, ['2d', '2d-array', 'cube']))(
    'textureBindingViewDimension',
    given.textureBindingViewDimension,
  );
  checkImageBytes(limits, 'The attachment', extent, sampleCount * layout.sampleWords);
  return { label: checkLabel(given.label), extent, layout, sampleCount };
}
