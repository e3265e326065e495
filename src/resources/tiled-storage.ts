import {
  createStorageBuffer,
  maxBindingBytes,
  subRange,
  wholeBuffer,
  type BufferRange,
} from '../gpu/buffers.js';
import { TILE_PIXELS, TILE_SIZE } from '../limits.js';
import { floorPowerOfTwo } from '../math.js';

export interface Extent {
  readonly width: number;
  readonly height: number;
  readonly layers: number;
}

/** Consecutive tiles, which are numbered by layer, row and column. */
export interface TileSpan {
  readonly first: number;
  readonly count: number;
}

/** The tiles across and down one layer. */
export function tileGrid({ width, height }: Extent): [number, number] {
  return [Math.ceil(width / TILE_SIZE), Math.ceil(height / TILE_SIZE)];
}

export function tileCount(extent: Extent): number {
  const [across, down] = tileGrid(extent);
  return across * down * extent.layers;
}

export function tileOfPixel(extent: Extent, x: number, y: number, layer: number): number {
  const [across, down] = tileGrid(extent);
  return (layer * down + Math.floor(y / TILE_SIZE)) * across + Math.floor(x / TILE_SIZE);
}

/** Cuts `total` tiles into spans of `size`, of which the last may be shorter. */
export function tileSpans(total: number, size: number): TileSpan[] {
  return Array.from({ length: Math.ceil(total / size) }, (_, index) => ({
    first: index * size,
    count: Math.min(size, total - index * size),
  }));
}

/**
 * The words of an image: tile after tile, each by row, column and sample. They lie in as many
 * buffers as the device's limits ask for. Each holds a power of two of tiles, so an aligned span of
 * a smaller power of two lies in one.
 */
export class TiledStorage {
  readonly tileBytes: number;
  readonly chunkTiles: number;
  readonly chunks: readonly TileSpan[];
  readonly #buffers: readonly GPUBuffer[];

  constructor(
    device: GPUDevice,
    label: string,
    readonly extent: Extent,
    readonly pixelWords: number,
  ) {
    this.tileBytes = TILE_PIXELS * pixelWords * 4;
    this.chunkTiles = floorPowerOfTwo(maxBindingBytes(device) / this.tileBytes);
    this.chunks = tileSpans(tileCount(extent), this.chunkTiles);
    this.#buffers = this.chunks.map(({ count }) =>
      createStorageBuffer(device, label, count * this.tileBytes),
    );
  }

  range({ first, count }: TileSpan): BufferRange {
    const buffer = this.#buffers[Math.floor(first / this.chunkTiles)] as GPUBuffer;
    const offset = (first % this.chunkTiles) * this.tileBytes;
    return subRange(wholeBuffer(buffer), offset, count * this.tileBytes);
  }

  /** Cuts a span so that each piece lies in one buffer and has at most `maxTiles`. */
  piecesOf(span: TileSpan, maxTiles = Infinity): TileSpan[] {
    const step = Math.min(this.chunkTiles, maxTiles);
    const end = span.first + span.count;
    const pieces: TileSpan[] = [];
    for (let first = span.first; first < end;) {
      const count = Math.min(step - (first % step), end - first);
      pieces.push({ first, count });
      first += count;
    }
    return pieces;
  }

  layerSpans(layer: number, maxTiles?: number): TileSpan[] {
    const [across, down] = tileGrid(this.extent);
    return this.piecesOf({ first: layer * across * down, count: across * down }, maxTiles);
  }

  pixelRange(x: number, y: number, layer: number): BufferRange {
    const first = tileOfPixel(this.extent, x, y, layer);
    const pixel = (y % TILE_SIZE) * TILE_SIZE + (x % TILE_SIZE);
    const bytes = this.pixelWords * 4;
    return subRange(this.range({ first, count: 1 }), pixel * bytes, bytes);
  }

  /** Visits each row of each tile, with its part of the span's words and its place in row order. */
  forEachRow(
    span: TileSpan,
    words: Uint32Array,
    visit: (row: Uint32Array, firstPixel: number) => void,
  ): void {
    const { width, height } = this.extent;
    const [across, down] = tileGrid(this.extent);
    for (let index = 0; index < span.count; index++) {
      const tile = span.first + index;
      const x = (tile % across) * TILE_SIZE;
      const y = (Math.floor(tile / across) % down) * TILE_SIZE;
      const layer = Math.floor(tile / (across * down));
      const length = Math.min(TILE_SIZE, width - x) * this.pixelWords;
      for (let row = 0; row < Math.min(TILE_SIZE, height - y); row++) {
        const start = (index * TILE_PIXELS + row * TILE_SIZE) * this.pixelWords;
        visit(words.subarray(start, start + length), (layer * height + y + row) * width + x);
      }
    }
  }

  destroy(): void {
    for (const buffer of this.#buffers) buffer.destroy();
  }
}
