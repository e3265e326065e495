// The fragments at each pixel of one layer. The fine kernel counts a region's in the scratch.
import type { Command } from '../../commands/command.js';
import type { Scratch } from '../../commands/scratch.js';
import { readRanges } from '../../gpu/buffers.js';
import { TILE_PIXELS } from '../../limits.js';
import type { Framebuffer } from '../../pass/framebuffer.js';
import { tileCount, TiledStorage, type TileSpan } from '../../resources/tiled-storage.js';
import { fromStored } from './probe.js';

/** Pairs of a value and its end, unless those would be longer. */
function compress(counts: Uint32Array): () => Uint32Array {
  const { length } = counts;
  const runs: number[] = [];
  for (let end = 1; end <= length && runs.length < length; end++) {
    if (counts[end] !== counts[end - 1]) runs.push(counts[end - 1] as number, end);
  }
  return runs.length < length ? expander(Uint32Array.from(runs), length) : () => counts;
}

/** A function of its own, so that its result does not hold on to the counts. */
function expander(runs: Uint32Array, length: number): () => Uint32Array {
  let counts: Uint32Array | undefined;
  return () => {
    if (counts) return counts;
    counts = new Uint32Array(length);
    for (let at = 0; at < runs.length; at += 2)
      counts.fill(runs[at] as number, runs[at - 1] ?? 0, runs[at + 1]);
    return counts;
  };
}

export class OverdrawCapture {
  readonly storage: TiledStorage;

  constructor(
    readonly device: GPUDevice,
    readonly scratch: Scratch,
    readonly framebuffer: Framebuffer,
    readonly layer: number,
  ) {
    const extent = { ...framebuffer.extent, layers: 1 };
    this.storage = new TiledStorage(device, 'fragops overdraw', extent, 1);
  }

  begin(region: TileSpan, address: number): Command {
    return { kind: 'clear', to: this.scratch.words(address, region.count * TILE_PIXELS) };
  }

  end(region: TileSpan, address: number): Command[] {
    const tiles = tileCount(this.storage.extent);
    const start = region.first - this.layer * tiles;
    const first = Math.max(start, 0);
    const count = Math.min(start + region.count, tiles) - first;
    return this.storage.piecesOf({ first, count }).map((piece) => ({
      kind: 'copy',
      from: this.scratch.words(
        address + (piece.first - start) * TILE_PIXELS,
        piece.count * TILE_PIXELS,
      ),
      to: this.storage.range(piece),
    }));
  }

  /** Hundreds of passes would take gigabytes, so the counts are expanded only when they are asked for. */
  async read(): Promise<() => Uint32Array> {
    const { storage } = this;
    const counts = new Uint32Array(storage.extent.width * storage.extent.height);
    const ranges = storage.chunks.map((chunk) => storage.range(chunk));
    await readRanges(this.device, ranges, (words, index) =>
      storage.forEachRow(storage.chunks[index] as TileSpan, words, (row, at) =>
        counts.set(row, at),
      ),
    );
    return compress(this.#unturned(counts));
  }

  #unturned(stored: Uint32Array): Uint32Array {
    const { extent, orientation } = this.framebuffer;
    if (orientation.quarterTurns === 0) return stored;
    const counts = new Uint32Array(stored.length);
    stored.forEach((count, at) => {
      const place = { x: at % extent.width, y: Math.floor(at / extent.width) };
      const { x, y } = fromStored(this.framebuffer, place);
      counts[y * orientation.size.width + x] = count;
    });
    return counts;
  }
}
