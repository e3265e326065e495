// A resolve into a texture that copies can write. It skips the native render pass, which is slower
// on a CPU adapter.
import { isColorFormat } from '../formats/aspects.js';
import {
  COLOR_FORMATS,
  texelBytes,
  withoutSrgb,
  type ColorFormat,
} from '../formats/color-formats.js';
import { subRange } from '../gpu/buffers.js';
import { TEXTURE_USAGE } from '../gpu/flags.js';
import { resolveRowsKernel, type ResolveSource } from '../kernels/resolve-kernels.js';
import type { PassAttachment } from '../pass/framebuffer.js';
import { tileCount, type TiledStorage } from '../resources/tiled-storage.js';
import { workgroupsFor } from '../templates/kernel-code.js';
import { encodeRecord } from '../templates/records.js';
import { coversLayer } from './clears.js';
import type { PassContext } from './pass-context.js';
import { RowBands } from './row-bands.js';

function bandsOf({ scratch }: PassContext, storage: TiledStorage, source: ResolveSource): RowBands {
  return new RowBands(storage, 4 * source.format.sampleWords, scratch.working.smallBytes);
}

/** Whether a sample's words are a texel's bytes. */
export function holdsTexelBytes(format: ColorFormat): boolean {
  return texelBytes(format) === 4 * format.sampleWords;
}

export function canResolveByCopy(
  context: PassContext,
  storage: TiledStorage,
  source: ResolveSource,
  texture: GPUTexture,
): boolean {
  const { format } = source;
  const target = COLOR_FORMATS[texture.format];
  return (
    context.settings.resolvesByCopy &&
    isColorFormat(format) &&
    target !== undefined &&
    withoutSrgb(format) === withoutSrgb(target) &&
    holdsTexelBytes(format) &&
    (texture.usage & TEXTURE_USAGE.COPY_DST) !== 0 &&
    bandsOf(context, storage, source).fit
  );
}

/** Then a tile that no primitive touched holds one colour, and the marks of all tiles are at hand. */
function knowsClearedTiles(
  { settings, framebuffer, scratch }: PassContext,
  { clear }: PassAttachment,
): boolean {
  const marksAll = 4 * tileCount(framebuffer.extent) <= scratch.touchedTiles.size;
  return settings.fastPaths && clear !== null && coversLayer(framebuffer) && marksAll;
}

export function resolveByCopy(
  context: PassContext,
  attachment: PassAttachment,
  source: ResolveSource,
  texture: GPUTexture,
  layer: number,
): void {
  const { recording, kernels, scratch, framebuffer } = context;
  const { storage } = attachment.view;
  const bands = bandsOf(context, storage, source);
  const { tilesAcross, bytesPerRow } = bands;
  for (const { bytes, pieces, area, offset } of bands.covering(framebuffer.renderArea, layer)) {
    const band = subRange(scratch.working.withAtLeast(bytes), 0, bytes);
    for (const piece of pieces) {
      const parameters = encodeRecord('RowResolve', {
        tilesAcross,
        firstTile: piece.first,
        firstInBand: piece.firstInBand,
        tileCount: piece.count,
        rowWords: bytesPerRow / 4,
        knowsClearedTiles: knowsClearedTiles(context, attachment),
      });
      recording.dispatch({
        kernel: resolveRowsKernel(kernels, source),
        parameters: recording.addParameters(parameters),
        storage: [band, storage.range(piece), scratch.touchedTiles],
        size: workgroupsFor(2 * piece.count),
      });
    }
    recording.native(({ encoder }) =>
      encoder.copyBufferToTexture(
        { buffer: band.buffer, offset, bytesPerRow },
        { texture, origin: [area.x, area.y, layer] },
        [area.width, area.height],
      ),
    );
  }
}
