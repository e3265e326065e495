import type { TracedFragment } from 'fragops';
import type { Image } from '../../reference/framebuffer/image.js';
import type { Step } from '../../reference/operations/fragment.js';
import type { ByAspect, Draw } from '../scene.js';

export interface ExpectedPixel {
  colors: (Image | undefined)[];
  depth?: Image;
  stencil?: Image;
}

export interface ExpectedFragment extends Omit<TracedFragment, 'before' | 'after'> {
  before: ExpectedPixel;
  after: ExpectedPixel;
}

/** What the reference makes of a scene. */
export interface Expectation {
  attachments: Record<string, ByAspect<Image>>;
  counts: number[];
  storage: Uint32Array;
  traces: (ExpectedFragment[] | undefined)[];
  /** How many fragments each operation removed, and how many came through them all. */
  fates: Partial<Record<Step['step'] | 'survived', number>>;
  /** The primitives whose outcome hangs on rounding. If there is one, the rest means nothing. */
  closeCalls: { draw: Draw; places: number[]; reason: string }[];
}
