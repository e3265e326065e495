import { isColorFormat, type AttachmentFormat } from '../formats/aspects.js';
import type { TEXTURE_USAGE } from '../gpu/flags.js';
import type { CopiedAspect } from '../kernels/texture-pipelines.js';
import { TiledAttachment } from '../resources/attachment.js';
import { checkOwned, type Owner } from '../resources/owner.js';
import { checkInteger, checkKey, checkMembers, checkOneOf } from '../validation/checks.js';
import { checkTextureUsage, isDeviceObject } from '../validation/device-objects.js';
import { fail, refuse } from '../validation/error.js';

export interface CheckedTextureCopy {
  readonly attachment: TiledAttachment;
  readonly attachmentLayer: number;
  readonly texture: GPUTexture;
  readonly mipLevel: number;
  readonly textureLayer: number;
  readonly aspects: readonly CopiedAspect[];
}

const MEMBERS = [
  'attachment',
  'attachmentLayer',
  'texture',
  'mipLevel',
  'textureLayer',
  'aspect',
] as const;

export function aspectsOf(format: AttachmentFormat): CopiedAspect[] {
  if (isColorFormat(format)) return ['color'];
  return (['depth', 'stencil'] as const).filter((aspect) => format[aspect]);
}

function aspectChoices({ layout }: TiledAttachment): Record<string, CopiedAspect[]> {
  const all = aspectsOf(layout);
  if (isColorFormat(layout)) return { all };
  return { all, ...Object.fromEntries(all.map((aspect) => [`${aspect}-only`, [aspect]])) };
}

export function checkTextureCopy(
  owner: Owner,
  value: unknown,
  usage: keyof typeof TEXTURE_USAGE,
): CheckedTextureCopy {
  const given = checkMembers('The copy', value, MEMBERS);
  const attachment = checkOwned('attachment', given.attachment, TiledAttachment, owner);
  const { texture } = given;
  if (!isDeviceObject(texture, 'GPUTexture')) return refuse('texture', texture, 'a GPUTexture');
  checkTextureUsage('texture', texture, usage);
  checkOneOf('texture.sampleCount', texture.sampleCount, [1]);
  const { format, width, height, sampleCount } = attachment;
  checkOneOf('texture.dimension', texture.dimension, sampleCount > 1 ? ['2d'] : ['2d', '3d']);
  if (texture.format.replace('-srgb', '') !== format.replace('-srgb', '')) {
    refuse('texture.format', texture.format, `the attachment's, '${format}'`);
  }

  const mipLevel = checkInteger('mipLevel', given.mipLevel ?? 0, 0, texture.mipLevelCount - 1);
  const atLevel = (side: number): number => Math.max(side >> mipLevel, 1);
  const size = `${atLevel(texture.width)}x${atLevel(texture.height)}`;
  if (size !== `${width}x${height}`) {
    fail(`texture is ${size} at mip level ${mipLevel}, but must be ${width}x${height}`);
  }
  const depth = texture.depthOrArrayLayers;
  const layers = texture.dimension === '3d' ? atLevel(depth) : depth;
  if (layers < sampleCount) {
    refuse('texture.depthOrArrayLayers', layers, `at least ${sampleCount}, one for each sample`);
  }
  const lastLayer = attachment.depthOrArrayLayers - 1;
  return {
    attachment,
    attachmentLayer: checkInteger('attachmentLayer', given.attachmentLayer ?? 0, 0, lastLayer),
    texture,
    mipLevel,
    textureLayer: checkInteger('textureLayer', given.textureLayer ?? 0, 0, layers - sampleCount),
    aspects: checkKey(`aspect, for ${format},`, given.aspect ?? 'all', aspectChoices(attachment)),
  };
}
