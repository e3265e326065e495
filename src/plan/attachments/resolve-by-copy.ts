// A resolve into a texture that copies can write. It skips the native render pass, which is slower
// on a CPU adapter.
import { dispatch, type Command } from '../../commands/command.js';
import { isColorFormat } from '../../formats/aspects.js';
import {
  COLOR_FORMATS,
  texelBytes,
  withoutSrgb,
  type ColorFormat,
} from '../../formats/color-formats.js';
import { TEXTURE_USAGE } from '../../gpu/flags.js';
import { resolveRowsKernel, type ResolveSource } from '../../kernels/resolve-kernels.js';
import type { Framebuffer, PassAttachment } from '../../pass/framebuffer.js';
import type { TiledAttachment } from '../../resources/attachment.js';
import { isTexture } from '../../resources/image.js';
import { tileCount } from '../../resources/tiled-storage.js';
import { workgroupsFor } from '../../templates/kernel-code.js';
import { encodeRecord } from '../../templates/records.js';
import type { Engine, PassContext } from '../context.js';
import { coversLayer } from './clears.js';
import { RowBands } from './row-bands.js';

function bandsOf({ scratch }: Engine, { storage, layout }: TiledAttachment): RowBands {
  return new RowBands(storage, 4 * layout.sampleWords, scratch.working.smallBytes);
}

/** Whether a sample's words are a texel's bytes. */
export function holdsTexelBytes(format: ColorFormat): boolean {
  return texelBytes(format) === 4 * format.sampleWords;
}

export function canResolveByCopy(
  engine: Engine,
  view: TiledAttachment,
  texture: GPUTexture,
): boolean {
  const format = view.layout;
  const target = COLOR_FORMATS[texture.format];
  return (
    engine.settings.prefersCopies &&
    isColorFormat(format) &&
    target !== undefined &&
    withoutSrgb(format) === withoutSrgb(target) &&
    holdsTexelBytes(format) &&
    (texture.usage & TEXTURE_USAGE.COPY_DST) !== 0 &&
    bandsOf(engine, view).fit
  );
}

/** Cleared tiles: one that no primitive touched holds one colour, so a resolve need not read it all. */
export function usesTouchedTiles(engine: Engine, framebuffer: Framebuffer): boolean {
  const resolvesCleared = ({ view, clear, resolves }: PassAttachment): boolean =>
    clear !== null &&
    resolves.some(({ target }) => isTexture(target) && canResolveByCopy(engine, view, target));
  return (
    engine.settings.fastPaths &&
    coversLayer(framebuffer) &&
    tileCount(framebuffer.extent) <= engine.scratch.maxWords / 64 &&
    framebuffer.attachments.some(resolvesCleared)
  );
}

export function resolveByCopy(
  context: PassContext,
  { view, clear }: PassAttachment,
  source: ResolveSource,
  texture: GPUTexture,
  layer: number,
): Command[] {
  const { kernels, scratch, framebuffer, passWords } = context;
  const bands = bandsOf(context, view);
  const { tilesAcross, bytesPerRow } = bands;
  const knowsClearedTiles = passWords.touchedTiles !== 0 && clear !== null;
  const touched = knowsClearedTiles
    ? scratch.words(passWords.touchedTiles, tileCount(framebuffer.extent))
    : scratch.noInput;
  return bands
    .covering(framebuffer.renderArea, layer)
    .flatMap(({ bytes, pieces, area, offset }): Command[] => {
      const resolves = pieces.map((piece) => {
        const parameters = encodeRecord('RowResolve', {
          tilesAcross,
          firstTile: piece.first,
          firstInBand: piece.firstInBand,
          tileCount: piece.count,
          rowWords: bytesPerRow / 4,
          knowsClearedTiles,
        });
        const storage = [scratch.working.range(0, bytes), view.storage.range(piece), touched];
        return dispatch(
          resolveRowsKernel(kernels, source),
          workgroupsFor(2 * piece.count),
          storage,
          parameters,
        );
      });
      const rows = scratch.working.range(offset, bytes - offset);
      const image = { texture, origin: [area.x, area.y, layer] };
      return [
        ...resolves,
        { kind: 'copy-to-texture', rows, bytesPerRow, image, size: [area.width, area.height] },
      ];
    });
}
