import type { Rectangle } from '../api/pipeline-descriptor.js';
import type { SamplePatch } from '../formats/aspects.js';
import { dispatch, type Dispatch, type Range } from '../commands/command.js';
import type { BufferRange } from '../gpu/buffers.js';
import type { KernelCache } from '../gpu/kernel.js';
import { fixedKernel } from '../templates/fixed-kernels.js';
import { TILE_SIZE } from '../limits.js';
import { range } from '../math.js';
import { workgroupsFor } from '../templates/kernel-code.js';
import { encodeRecord, type Words } from '../templates/records.js';
import { tileGrid, type TiledStorage, type TileSpan } from './tiled-storage.js';

/** The pixels and the layers that may change. */
export interface SpanLimits {
  readonly renderArea: Rectangle;
  readonly viewMask: number;
}

export interface Fill {
  readonly storage: TiledStorage;
  readonly span: TileSpan;
  readonly patch: SamplePatch;
  /** Default: every pixel, and the padding of the tiles too. */
  readonly limits?: SpanLimits;
  /** Default: the span's own words. */
  readonly destination?: Range;
  /** Gives the values in place of the patch. With fewer words to a pixel, they repeat. */
  readonly source?: { readonly range: BufferRange; readonly pixelWords: number };
}

export function encodeSpan(storage: TiledStorage, span: TileSpan, limits?: SpanLimits): Words {
  const [across, down] = tileGrid(storage.extent);
  const {
    x = 0,
    y = 0,
    width = across * TILE_SIZE,
    height = down * TILE_SIZE,
  } = limits?.renderArea ?? {};
  return encodeRecord('Span', {
    area: [x, y, x + width, y + height],
    framebufferTiles: [across, down],
    firstTile: span.first,
    tileCount: span.count,
    viewMask: limits?.viewMask ?? 0,
  });
}

export function spanWorkgroups({ count }: TileSpan): number {
  return workgroupsFor(count * TILE_SIZE);
}

export function fillCommand(kernels: KernelCache, fill: Fill): Dispatch {
  const { storage, span, patch, limits, destination = storage.range(span), source } = fill;
  const repeated = (words: readonly number[]): number[] =>
    range(4).map((index) => words[index % words.length] as number);
  const parameters = encodeRecord('Fill', {
    span: encodeSpan(storage, span, limits),
    value: repeated(patch.value),
    mask: repeated(patch.mask),
    pixelWords: storage.pixelWords,
    sourcePixelWords: source?.pixelWords ?? 0,
  });
  const kernel = fixedKernel(kernels, source ? 'merge' : 'fill');
  const bound = source ? [destination, source.range] : [destination];
  return dispatch(kernel, spanWorkgroups(span), bound, parameters);
}
