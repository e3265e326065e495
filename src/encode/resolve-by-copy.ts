// A resolve into a texture that copies can write. It skips the native render pass, which is slower
// on a CPU adapter.
import { isColorFormat } from '../formats/aspects.js';
import { COLOR_FORMATS, withoutSrgb } from '../formats/color-formats.js';
import { BINDING_ALIGNMENT, subRange } from '../gpu/buffers.js';
import { TEXTURE_USAGE } from '../gpu/flags.js';
import { resolveRowsKernel, type ResolveSource } from '../kernels/resolve-kernels.js';
import { MAX_REGION_TILES, TILE_SIZE } from '../limits.js';
import { alignUp, sum } from '../math.js';
import type { PassAttachment } from '../pass/framebuffer.js';
import { tileCount, tileGrid, type TiledStorage } from '../resources/tiled-storage.js';
import { workgroupsFor } from '../templates/kernel-code.js';
import { encodeRecord } from '../templates/records.js';
import { coversLayer } from './clears.js';
import type { PassContext } from './pass-context.js';

function bytesPerRow(storage: TiledStorage, { format }: ResolveSource): number {
  const bytes = tileGrid(storage.extent)[0] * TILE_SIZE * format.sampleWords * 4;
  return alignUp(bytes, BINDING_ALIGNMENT);
}

/** The rows of tiles that go through the working buffer at a time. */
function bandRows({ scratch }: PassContext, storage: TiledStorage, source: ResolveSource): number {
  const fitting = scratch.working.smallBytes / (TILE_SIZE * bytesPerRow(storage, source));
  return Math.floor(Math.min(fitting, MAX_REGION_TILES / tileGrid(storage.extent)[0]));
}

/** A sample's words must be the texel's bytes. */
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
    sum(format.channels.map(({ bits }) => bits)) === 32 * format.sampleWords &&
    (texture.usage & TEXTURE_USAGE.COPY_DST) !== 0 &&
    bandRows(context, storage, source) > 0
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
  const { x, y, width, height } = framebuffer.renderArea;
  const [across, down] = tileGrid(storage.extent);
  const rowBytes = bytesPerRow(storage, source);
  const step = bandRows(context, storage, source);
  const endRow = width * height > 0 ? Math.ceil((y + height) / TILE_SIZE) : 0;
  for (let row = Math.floor(y / TILE_SIZE); row < endRow; row += step) {
    const rows = Math.min(step, endRow - row);
    const span = { first: (layer * down + row) * across, count: rows * across };
    const size = rows * TILE_SIZE * rowBytes;
    const band = subRange(scratch.working.withAtLeast(size), 0, size);
    for (const piece of storage.piecesOf(span)) {
      const parameters = encodeRecord('RowResolve', {
        tilesAcross: across,
        firstTile: piece.first,
        firstInBand: piece.first - span.first,
        tileCount: piece.count,
        rowWords: rowBytes / 4,
        knowsClearedTiles: knowsClearedTiles(context, attachment),
      });
      recording.dispatch({
        kernel: resolveRowsKernel(kernels, source),
        parameters: recording.addParameters(parameters),
        storage: [band, storage.range(piece), scratch.touchedTiles],
        size: workgroupsFor(2 * piece.count),
      });
    }

    const top = Math.max(y, row * TILE_SIZE);
    const bottom = Math.min(y + height, (row + rows) * TILE_SIZE);
    const offset = (top - row * TILE_SIZE) * rowBytes + x * source.format.sampleWords * 4;
    recording.native(({ encoder }) =>
      encoder.copyBufferToTexture(
        { buffer: band.buffer, offset, bytesPerRow: rowBytes },
        { texture, origin: [x, top, layer] },
        [width, bottom - top],
      ),
    );
  }
}
