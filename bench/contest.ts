import type { Rasterizer } from 'fragops';
import type { Picture } from '../tools/picture.js';

export interface Contender {
  /** Draws a frame, and returns the milliseconds from its first call to its completion. */
  timeFrame(): Promise<number>;
  picture(): Promise<Picture>;
}

/** One scene, ready to be drawn on both sides. */
export interface Contest {
  native: Contender;
  fragops: Contender;
  raster: Rasterizer;
  /** Of a frame. It may be asked once some have been drawn. */
  primitives(): number;
}
