// A texel that passes through a shader as a float may lose a NaN's bits, an infinity, a subnormal or
// the lowest snorm code. So where the texture's usage allows, these formats are copied as bytes.
import { dispatch, type Command } from '../commands/command.js';
import type { ScratchBuffer } from '../commands/scratch.js';
import { isColorFormat } from '../formats/aspects.js';
import { texelBytes, type ColorFormat } from '../formats/color-formats.js';
import { TEXTURE_USAGE } from '../gpu/flags.js';
import type { Kernel, KernelCache } from '../gpu/kernel.js';
import { TILE_SIZE } from '../limits.js';
import { range } from '../math.js';
import { RowBands } from '../plan/attachments/row-bands.js';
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

/** Null if the copy has to go through floats. */
export function byteCopy(
  cache: KernelCache,
  working: ScratchBuffer,
  copy: CheckedTextureCopy,
  usage: CopyUsage,
): Command[] | null {
  const { attachment, texture, mipLevel } = copy;
  const { layout: format, storage, width, height, sampleCount } = attachment;
  if (!isColorFormat(format) || !prefersBytes(format) || !(texture.usage & TEXTURE_USAGE[usage]))
    return null;
  const bands = new RowBands(storage, texelBytes(format), working.maxBytes);
  if (!bands.fit) return null;
  const { tilesAcross, bytesPerRow } = bands;
  const kernel = texelRowsKernel(cache, format, usage);
  const layer = bands.covering({ x: 0, y: 0, width, height }, copy.attachmentLayer);

  return range(sampleCount).flatMap((sample) =>
    layer.flatMap(({ bytes, pieces, area }): Command[] => {
      const rows = working.range(0, bytes);
      const image = { texture, mipLevel, origin: [0, area.y, copy.textureLayer + sample] };
      const texels = { rows, bytesPerRow, image, size: [width, area.height] } as const;
      const moves = pieces.map((piece) => {
        const parameters = encodeRecord('TexelRows', {
          tilesAcross,
          firstInBand: piece.firstInBand,
          tileCount: piece.count,
          rowWords: bytesPerRow / 4,
          sample,
          sampleCount,
        });
        const size = workgroupsFor(TILE_SIZE * piece.count);
        return dispatch(kernel, size, [rows, storage.range(piece)], parameters);
      });
      return usage === 'COPY_SRC'
        ? [{ kind: 'copy-from-texture', ...texels }, ...moves]
        : [...moves, { kind: 'copy-to-texture', ...texels }];
    }),
  );
}
