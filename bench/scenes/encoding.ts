// The time in JavaScript alone, to encode and submit 600 draws through the drop-in.
import { wrapDevice } from 'fragops/webgpu';
import type { Size } from '../../common/picture.js';
import { readPicture } from '../../tools/page/offscreen.js';
import type { Contender } from '../contest.js';
import type { Scene } from '../scene.js';
import { SIX_HUNDRED_QUADS, texturedQuads } from '../textured-quads.js';

/** A page's clock is coarse beside a native frame, so each time is the mean of several. */
const FRAMES_PER_TIME = 4;

function contender(device: GPUDevice, size: Size): Contender {
  const { output, draw } = texturedQuads(device, size, SIX_HUNDRED_QUADS);
  return {
    async timeFrames() {
      let sumMs = 0;
      for (let frame = 0; frame < FRAMES_PER_TIME; frame++) {
        const start = performance.now();
        draw();
        sumMs += performance.now() - start;
        // A CPU adapter that is still drawing would take the next frame's cores.
        await device.queue.onSubmittedWorkDone();
      }
      return sumMs / FRAMES_PER_TIME;
    },
    picture: () => readPicture(device, output),
  };
}

export default {
  isExtra: true,
  sampleCounts: [1],
  baseline: 'native calls, in JavaScript time',
  createContest({ device, size, tuning }) {
    const wrapped = wrapDevice(device, { tuning: { ...tuning, waitsForFastPaths: true } });
    return Promise.resolve({
      baseline: contender(device, size),
      fragops: contender(wrapped, size),
      raster: wrapped.rasterizer,
      primitives: () => 2 * SIX_HUNDRED_QUADS.columns * SIX_HUNDRED_QUADS.rows,
    });
  },
} satisfies Scene;
