import type { Rasterizer } from 'fragops';
import type { Picture } from '../common/picture.js';
import type { StageTimes } from './stage-times.js';

export interface Contender {
  /** Draws `count` frames, and returns the milliseconds of each from its first call to completion. */
  timeFrames(count: number): Promise<number>;
  timeStages?(): Promise<StageTimes>;
  picture(): Promise<Picture>;
}

/** One scene, ready to be drawn on both sides. */
export interface Contest {
  /** The native pipeline, unless the scene names another baseline. */
  baseline: Contender;
  fragops: Contender;
  /** What the native pipeline draws where the baseline draws something else. */
  expectedPicture?(): Promise<Picture>;
  raster: Rasterizer;
  /** Of a frame. It may be asked once some have been drawn. */
  primitives(): number;
}
