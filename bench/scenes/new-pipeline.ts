// The time from creating a pipeline with a shader never seen before to the end of its first frame.
import { createRasterizer } from 'fragops';
import { coldStart } from '../cold-start.js';
import { primitivesOf } from '../frame-contests.js';
import { bunnyFrame } from '../model-frame.js';
import type { Scene } from '../scene.js';
import { fragopsSide, nativeSide } from '../sides.js';

export default {
  model: 'bunny',
  isExtra: true,
  createContest(inputs) {
    const { device, sampleCount, tuning } = inputs;
    const frame = bunnyFrame(inputs);
    const raster = createRasterizer(device, { tuning });
    return Promise.resolve({
      baseline: coldStart(inputs, frame, (fresh, to) => nativeSide(device, fresh, sampleCount, to)),
      fragops: coldStart(inputs, frame, (fresh, to) => fragopsSide(raster, fresh, sampleCount, to)),
      raster,
      primitives: () => primitivesOf(frame),
    });
  },
} satisfies Scene;
