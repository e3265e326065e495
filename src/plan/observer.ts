import type { Command } from '../commands/command.js';
import type { TileSpan } from '../resources/tiled-storage.js';
import type { TraceParameters } from '../trace/pixel-tracer.js';
import type { ClosedBatch } from './stages/closed-batch.js';

/** Adds commands of its own to a pass: for a trace, or for the record of a frame. */
export interface PassObserver {
  /** What it takes of the scratch, from `address` on: these, and then some for each tile of a region. */
  readonly words: number;
  readonly tileWords: number;
  readonly parameters: TraceParameters;
  /** They follow the region's clears. */
  begin(region: TileSpan, address: number): Command[];
  /** They lie between a batch's geometry and its fragments. */
  beforeFragments?(batch: ClosedBatch): Command[];
  /** They come before the region's resolves. */
  end(region: TileSpan, address: number): Command[];
}
