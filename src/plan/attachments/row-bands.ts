// A copy between a buffer and a texture takes rows of texels. They pass through the working buffer
// in bands, each of whole rows of tiles.
import type { Rectangle } from '../../api/pipeline-descriptor.js';
import { BINDING_ALIGNMENT } from '../../gpu/buffers.js';
import { MAX_REGION_TILES, TILE_SIZE } from '../../limits.js';
import { alignUp, range } from '../../math.js';
import { tileGrid, type TiledStorage, type TileSpan } from '../../resources/tiled-storage.js';

export interface RowBand {
  readonly bytes: number;
  /** The band's tiles, cut where the attachment's buffers end. */
  readonly pieces: readonly (TileSpan & { readonly firstInBand: number })[];
  /** What the band holds of the area, and the offset of its first texel in bytes. */
  readonly area: Rectangle;
  readonly offset: number;
}

export class RowBands {
  readonly bytesPerRow: number;
  readonly tilesAcross: number;
  readonly #tileRows: number;

  constructor(
    readonly storage: TiledStorage,
    readonly texelBytes: number,
    maxBytes: number,
  ) {
    [this.tilesAcross] = tileGrid(storage.extent);
    this.bytesPerRow = alignUp(this.tilesAcross * TILE_SIZE * texelBytes, BINDING_ALIGNMENT);
    const fitting = maxBytes / (TILE_SIZE * this.bytesPerRow);
    this.#tileRows = Math.floor(Math.min(fitting, MAX_REGION_TILES / this.tilesAcross));
  }

  /** Whether there is room for a row of tiles. */
  get fit(): boolean {
    return this.#tileRows > 0;
  }

  covering({ x, y, width, height }: Rectangle, layer: number): RowBand[] {
    const { storage, tilesAcross, bytesPerRow } = this;
    const firstRow = Math.floor(y / TILE_SIZE);
    const endRow = width * height > 0 ? Math.ceil((y + height) / TILE_SIZE) : firstRow;
    return range(Math.ceil((endRow - firstRow) / this.#tileRows)).map((index) => {
      const row = firstRow + index * this.#tileRows;
      const rows = Math.min(this.#tileRows, endRow - row);
      const first = (layer * tileGrid(storage.extent)[1] + row) * tilesAcross;
      const top = Math.max(y, row * TILE_SIZE);
      const bottom = Math.min(y + height, (row + rows) * TILE_SIZE);
      return {
        bytes: rows * TILE_SIZE * bytesPerRow,
        pieces: storage
          .piecesOf({ first, count: rows * tilesAcross })
          .map((piece) => ({ ...piece, firstInBand: piece.first - first })),
        area: { x, y: top, width, height: bottom - top },
        offset: (top - row * TILE_SIZE) * bytesPerRow + x * this.texelBytes,
      };
    });
  }
}
