// A texel that passes through a shader as a float may lose a NaN's bits, an infinity, a subnormal or
// the lowest snorm code. So where the texture's usage allows, these formats are copied as bytes.
import { RowBands } from '../encode/row-bands.js';
import type { ScratchBuffer } from '../encode/scratch.js';
import { isColorFormat } from '../formats/aspects.js';
import { texelBytes, type ColorFormat } from '../formats/color-formats.js';
import { subRange } from '../gpu/buffers.js';
import { TEXTURE_USAGE } from '../gpu/flags.js';
import type { Kernel, KernelCache } from '../gpu/kernel.js';
import type { Recording } from '../gpu/recording.js';
import { TILE_SIZE } from '../limits.js';
import { range } from '../math.js';
import { kernelCode, workgroupsFor } from '../templates/kernel-code.js';
import { encodeRecord } from '../templates/records.js';
import type { CheckedTextureCopy } from './check-texture-copy.js';

/** The usage of the texture that the copy needs, which also tells its direction. */
type CopyUsage = 'COPY_SRC' | 'COPY_DST';

export function prefersBytes(format: ColorFormat): boolean {
  return ['float', 'ufloat', 'snorm'].includes(format.type);
}

export function texelRowsKernel(cache: KernelCache, format: ColorFormat, usage: CopyUsage): Kernel {
  const values = {
    sampleWords: format.sampleWords,
    wordTexels: Math.ceil(4 / texelBytes(format)),
    toTexels: usage === 'COPY_DST',
  };
  return cache.named(`texel rows ${JSON.stringify(values)}`, () =>
    cache.kernel({
      label: 'texel rows',
      code: kernelCode('transfer/texel-rows', values),
      storage: ['storage', 'storage'],
    }),
  );
}

/** Returns false, and records nothing, if the copy has to go through floats. */
export function recordByteCopy(
  recording: Recording,
  cache: KernelCache,
  working: ScratchBuffer,
  copy: CheckedTextureCopy,
  usage: CopyUsage,
): boolean {
  const { attachment, texture, mipLevel } = copy;
  const { layout: format, storage, width, height, sampleCount } = attachment;
  if (!isColorFormat(format) || !prefersBytes(format) || !(texture.usage & TEXTURE_USAGE[usage]))
    return false;
  const bands = new RowBands(storage, texelBytes(format), working.maxBytes);
  if (!bands.fit) return false;
  const { tilesAcross, bytesPerRow } = bands;
  const kernel = texelRowsKernel(cache, format, usage);
  const layer = bands.covering({ x: 0, y: 0, width, height }, copy.attachmentLayer);

  for (const sample of range(sampleCount)) {
    for (const { bytes, pieces, area } of layer) {
      const band = subRange(working.withAtLeast(bytes), 0, bytes);
      const rows = { buffer: band.buffer, bytesPerRow };
      const image = { texture, mipLevel, origin: [0, area.y, copy.textureLayer + sample] };
      const size = [width, area.height];
      if (usage === 'COPY_SRC') {
        recording.native(({ encoder }) => encoder.copyTextureToBuffer(image, rows, size));
      }
      for (const piece of pieces) {
        const parameters = encodeRecord('TexelRows', {
          tilesAcross,
          firstInBand: piece.firstInBand,
          tileCount: piece.count,
          rowWords: bytesPerRow / 4,
          sample,
          sampleCount,
        });
        recording.dispatch({
          kernel,
          parameters: recording.addParameters(parameters),
          storage: [band, storage.range(piece)],
          size: workgroupsFor(TILE_SIZE * piece.count),
        });
      }
      if (usage === 'COPY_DST') {
        recording.native(({ encoder }) => encoder.copyBufferToTexture(rows, image, size));
      }
    }
  }
  return true;
}
