// A pass is drawn one region at a time: as many tiles as every buffer that it needs can hold.
import { pixelWords } from '../kernels/attachment-plan.js';
import { TILE_PIXELS, TILE_SIZE } from '../limits.js';
import { floorPowerOfTwo } from '../math.js';
import { imagesOf, type Framebuffer } from '../pass/framebuffer.js';
import { isTexture } from '../resources/image.js';
import { tileCount, tileGrid, tileSpans, type TileSpan } from '../resources/tiled-storage.js';
import { pendingWordsOf, unfinishedWordsOf } from './batches/memory.js';
import type { PlannedCall } from './calls/choose-paths.js';
import type { Engine, Regions } from './context.js';

/** A region leaves a batch room for at least this many more words for each tile, for tile lists. */
const MIN_TILE_WORDS = 32;

function meetsRenderArea({ extent, renderArea }: Framebuffer, { first, count }: TileSpan): boolean {
  if (extent.layers > 1) return true;
  const [across] = tileGrid(extent);
  const top = Math.floor(first / across) * TILE_SIZE;
  const bottom = Math.ceil((first + count) / across) * TILE_SIZE;
  return top < renderArea.y + renderArea.height && bottom > renderArea.y;
}

export function planRegions(
  { scratch, settings }: Engine,
  framebuffer: Framebuffer,
  calls: readonly PlannedCall[],
  observedTileWords: number,
): Regions {
  const images = framebuffer.attachments.flatMap(imagesOf);
  const programs = new Set(calls.map(({ fine, shade }) => shade ?? fine));
  const stagedWords = [...programs].map(({ attachments }) => pixelWords(attachments.staged));
  const tileWords =
    pendingWordsOf(calls) + unfinishedWordsOf(calls) + observedTileWords + MIN_TILE_WORDS;
  const size = floorPowerOfTwo(
    Math.min(
      settings.regionTiles,
      ...images.map((it) => (isTexture(it) ? Infinity : it.storage.chunkTiles)),
      scratch.maxWords / 3 / tileWords,
      scratch.working.maxBytes / (Math.max(0, ...stagedWords) * TILE_PIXELS * 4),
    ),
  );
  const total = tileCount(framebuffer.extent);
  // A trace and statistics also see the fragments that the render area removes.
  const isWhole = framebuffer.trace || calls.some(({ fine }) => fine.features.observed);
  const spans = tileSpans(total, size).filter(
    (span) => isWhole || meetsRenderArea(framebuffer, span),
  );
  return { tiles: Math.min(size, total), spans };
}
