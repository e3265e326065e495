// A pass is drawn one region at a time: as many tiles as every buffer that it needs can hold.
import { pixelWords } from '../kernels/attachment-plan.js';
import { TILE_PIXELS, TILE_SIZE } from '../limits.js';
import { floorPowerOfTwo } from '../math.js';
import { imagesOf, type Framebuffer } from '../pass/framebuffer.js';
import type { RecordedPass } from '../pass/render-pass.js';
import { isTexture } from '../resources/image.js';
import { tileCount, tileGrid, tileSpans, type TileSpan } from '../resources/tiled-storage.js';
import type { Scratch } from './scratch.js';

/** Fewer rows of bins would make batches so small that their dispatches cost more than they do. */
const MIN_BIN_ROWS = 256;
/** A part's tile list takes a word for each tile, and its rate map up to eight. */
const MIN_TILE_LISTS = 32;

export interface Regions {
  /** The size of the largest. */
  readonly tiles: number;
  readonly spans: readonly TileSpan[];
  /** What the working buffer needs for the pipeline that stages the most. */
  readonly workingBytes: number;
}

function meetsRenderArea(
  { extent, renderArea, trace }: Framebuffer,
  { first, count }: TileSpan,
): boolean {
  // A trace also shows the fragments that the render area removes.
  if (extent.layers > 1 || trace) return true;
  const [across] = tileGrid(extent);
  const top = Math.floor(first / across) * TILE_SIZE;
  const bottom = Math.ceil((first + count) / across) * TILE_SIZE;
  return top < renderArea.y + renderArea.height && bottom > renderArea.y;
}

export function planRegions(
  { framebuffer, draws }: RecordedPass,
  scratch: Scratch,
  most: number,
): Regions {
  const images = framebuffer.attachments.flatMap(imagesOf);
  const programs = [...new Set(draws.map(({ fine }) => fine))];
  const stagedWords = Math.max(
    0,
    ...programs.map(({ attachments }) => pixelWords(attachments.staged)),
  );
  const stagedTileBytes = stagedWords * TILE_PIXELS * 4;
  const size = floorPowerOfTwo(
    Math.min(
      most,
      ...images.map((it) => (isTexture(it) ? Infinity : it.storage.chunkTiles)),
      scratch.bins.maxWords / MIN_BIN_ROWS,
      scratch.geometry.maxWords / MIN_TILE_LISTS,
      scratch.working.maxBytes / stagedTileBytes,
    ),
  );
  const total = tileCount(framebuffer.extent);
  const tiles = Math.min(size, total);
  const spans = tileSpans(total, size).filter((span) => meetsRenderArea(framebuffer, span));
  return { tiles, spans, workingBytes: tiles * stagedTileBytes };
}
