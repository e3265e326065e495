import type { Rectangle } from 'fragops';
import type { Interval } from '../interval.js';
import type { Point } from '../samples.js';
import type { Interpolation, ShadedVertex } from '../shader.js';

/** Where a primitive lies. A `cell` is the pixel, or the larger area that shares one set of samples. */
export interface Coverage {
  covers(sample: Point, cell: Rectangle): boolean;
  /** Only under conservative rasterization. */
  fullyCovers?(cell: Rectangle): boolean;
  /** Only for a smooth line: the share of a fragment's area that it covers. */
  coverageFactor?(area: Rectangle): Interval;
}

/** What varies over a primitive. */
export interface Interpolants {
  /** The depth that a sample is tested with. It never leaves the range of the vertices. */
  sampleDepth(point: Point): Interval;
  /** `position.z`, which goes on beyond the primitive's edges. */
  planeDepth(point: Point): Interval;
  inverseW(point: Point): Interval;
  varying(name: string, interpolation: Interpolation, point: Point): Interval[];
  /** Each clip distance over w, which has the sign of the distance. */
  clipDistances(point: Point): Interval[];
}

/** A filled polygon, a line or a point on the screen. */
export interface Shape extends Coverage, Interpolants {
  frontFacing: boolean;
  /** Only for a point. */
  pointCoord?(point: Point): Interval[];
}

/** All that the fragment operations need to know of a primitive, whatever its shape. */
export interface Primitive extends Shape {
  index: number;
  provokingVertex: ShadedVertex;
}
