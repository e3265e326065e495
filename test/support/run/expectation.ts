import type { TracedFragment } from 'fragops';
import type { Image } from '../../reference/framebuffer/image.js';
import type { Interval } from '../../reference/interval.js';
import type { Fragment, Step } from '../../reference/operations/fragment.js';
import type { Statistics } from '../../reference/statistics.js';
import type { ByAspect, Draw } from '../scene.js';

export interface ExpectedPixel {
  colors: (Image | undefined)[];
  depth?: Image;
  stencil?: Image;
}

type Measured = 'before' | 'after' | 'inputs' | 'outputs' | 'invocations' | 'depth';

export interface ExpectedFragment extends Omit<TracedFragment, Measured> {
  runs: Fragment['runs'];
  /** By sample. */
  depths: (Interval | undefined)[];
  before: ExpectedPixel;
  after: ExpectedPixel;
}

/** What the reference makes of a scene. */
export interface Expectation {
  attachments: Record<string, ByAspect<Image>>;
  counts: number[];
  storage: Uint32Array;
  traces: (ExpectedFragment[] | undefined)[];
  /** By pass, draw and view. */
  statistics: Statistics[][][];
  /** By pass: the fragments at each pixel of the traced layer, in the application's rows. */
  overdraw: Uint32Array[];
  /** How many fragments each operation removed, and how many came through them all. */
  fates: Partial<Record<Step['step'] | 'survived', number>>;
  /** The primitives whose outcome hangs on rounding. If there is one, the rest means nothing. */
  closeCalls: { draw: Draw; places: number[]; reason: string }[];
}
