// Copies are native. Only their operands need translating.
import { toInteger, toOrigin, type Triple } from '../dictionary.js';
import { fail } from '../errors.js';
import { nativeOf } from '../facade.js';
import { TEXTURE_USAGE } from '../flags.js';
import type { TextureUse } from '../resources/target-texture.js';
import { viewRecord } from '../resources/texture-views.js';

export interface CopyOperand {
  readonly native: GPUTexelCopyTextureInfo;
  readonly uses: TextureUse[];
}

export function bufferOperand(given: GPUTexelCopyBufferInfo): GPUTexelCopyBufferInfo {
  const { buffer, offset, bytesPerRow, rowsPerImage } = given;
  return { buffer: nativeOf(buffer), offset, bytesPerRow, rowsPerImage };
}

function anyOperand(given: GPUTexelCopyTextureInfo, size: Triple, isWritten: boolean): CopyOperand {
  const { texture, aspect = 'all' } = given;
  const [mipLevel, origin] = [toInteger(given.mipLevel ?? 0), toOrigin(given.origin)];
  const target = viewRecord(texture)?.target;
  const native = { texture: target?.backing() ?? nativeOf(texture), mipLevel, origin, aspect };
  if (!target) return { native, uses: [] };
  // The backing may have more usages than the program asked for.
  const usage = isWritten ? 'COPY_DST' : 'COPY_SRC';
  if (!(texture.usage & TEXTURE_USAGE[usage])) {
    fail(`The texture '${texture.label}' must have ${usage} usage`);
  }
  const range = { mipLevel, mipLevelCount: 1, layer: origin[2], layerCount: size[2], aspect };
  const isWhole = target.sizeAt(mipLevel).every((side, i) => size[i] === side && origin[i] === 0);
  const write = isWhole ? 'overwrite' : 'modify';
  return { native, uses: [target.use(range, isWritten ? write : 'read')] };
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
  const samples = viewRecord(source.texture)?.target?.samples ?? 1;
  return {
    from: anyOperand(source, size, false),
    to: anyOperand(destination, size, true),
    size: [size[0], size[1], size[2] * samples],
  };
}
