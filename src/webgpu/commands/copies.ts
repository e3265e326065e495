// Copies are native. Only their operands need translating.
import {
  dictionary,
  toEnum,
  toInterface,
  toOrigin,
  toU32,
  toU64,
  type Triple,
} from '../dictionary.js';
import { fail } from '../errors.js';
import { nativeOf } from '../facade.js';
import { TEXTURE_USAGE } from '../flags.js';
import { regionOf, targetOf, type Region } from '../resources/texture-views.js';
import type { Access } from './content-log.js';

export interface CopyOperand {
  readonly native: GPUTexelCopyTextureInfo;
  /** Only of a render target. */
  readonly region?: Region;
  readonly access?: Access;
}

export const toTexelBuffer = dictionary<GPUTexelCopyBufferInfo>(
  {
    buffer: (it) => toInterface(it, 'GPUBuffer'),
    offset: toU64,
    bytesPerRow: toU32,
    rowsPerImage: toU32,
  },
  [],
  ['buffer'],
);

export const toTexelTexture = dictionary<GPUTexelCopyTextureInfo>(
  {
    texture: (it) => toInterface(it, 'GPUTexture'),
    mipLevel: toU32,
    origin: toOrigin,
    aspect: toEnum('all', 'stencil-only', 'depth-only'),
  },
  [],
  ['texture'],
);

function anyOperand(given: GPUTexelCopyTextureInfo, size: Triple, isWritten: boolean): CopyOperand {
  const { texture, mipLevel = 0, aspect = 'all' } = given;
  const [origin, target] = [toOrigin(given.origin), targetOf(texture)];
  if (!target) return { native: { texture: nativeOf(texture), mipLevel, origin, aspect } };
  // The backing may have more usages than the program asked for.
  const usage = isWritten ? 'COPY_DST' : 'COPY_SRC';
  if (!(texture.usage & TEXTURE_USAGE[usage])) {
    fail(`The texture '${texture.label}' must have ${usage} usage`);
  }
  const range = { mipLevel, mipLevelCount: 1, layer: origin[2], layerCount: size[2], aspect };
  const isWhole = target.sizeAt(mipLevel).every((side, i) => size[i] === side && origin[i] === 0);
  const write = isWhole ? 'overwrite' : 'modify';
  return {
    native: { texture: target.backing(), mipLevel, origin, aspect },
    region: regionOf(target, range),
    access: isWritten ? write : 'read',
  };
}

export function textureOperand(
  given: GPUTexelCopyTextureInfo,
  size: Triple,
  isWritten: boolean,
): CopyOperand {
  const { label, sampleCount } = given.texture;
  if (sampleCount > 1) fail(`The texture '${label}' is multisampled, which this copy excludes`);
  return anyOperand(given, size, isWritten);
}

/** Multisampled textures are copied whole, with the layer of each sample. */
export function textureOperands(
  source: GPUTexelCopyTextureInfo,
  destination: GPUTexelCopyTextureInfo,
  size: Triple,
): { from: CopyOperand; to: CopyOperand; size: Triple } {
  const { sampleCount } = source.texture;
  if (sampleCount !== destination.texture.sampleCount) fail('The sample counts must be equal');
  const coversAll = ({ texture }: GPUTexelCopyTextureInfo): boolean =>
    size.join() === [texture.width, texture.height, 1].join();
  if (sampleCount > 1 && ![source, destination].every(coversAll)) {
    fail('A copy must cover the whole of a multisampled texture');
  }
  const samples = targetOf(source.texture)?.samples ?? 1;
  return {
    from: anyOperand(source, size, false),
    to: anyOperand(destination, size, true),
    size: [size[0], size[1], size[2] * samples],
  };
}
