import type { Interval } from '../interval.js';
import type { Point } from '../samples.js';
import type { Interpolation } from '../shader.js';

/** All that the fragment operations need to know of a primitive, whatever its shape. */
export interface Primitive {
  frontFacing: boolean;
  covers(point: Point): boolean;
  /** The depth that a sample is tested with. It never leaves the range of the vertices. */
  sampleDepth(point: Point): Interval;
  /** `position.z`, which goes on beyond the primitive's edges. */
  planeDepth(point: Point): Interval;
  inverseW(point: Point): Interval;
  flat(name: string): readonly number[];
  varying(name: string, interpolation: Interpolation, point: Point): Interval[];
}
