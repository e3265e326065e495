import { choice, type ValuesOf } from './controls.js';
import type { Entry } from './entry.js';

const controls = {
  size: choice('Picture size', ['auto', 256, 512, 1024], 'auto', {
    hint: 'auto: 1024, or 256 on a CPU',
  }),
  samples: choice('Samples', [1, 4, 'both'], 'both'),
  frames: choice('Timed frames', [3, 7, 21], 7),
};

export type Settings = ValuesOf<typeof controls>;

export const benchmark: Entry = {
  id: 'benchmark',
  title: 'Benchmark',
  lede: 'The same frames on fragops and on the native pipeline, in turns, on your own GPU. A shorter bar is faster, and a time counts only if the two pictures agree.',
  controls,
};
