// The time from creating a pipeline with a shader never seen before to the end of its first frame.
import { createRasterizer } from 'fragops';
import { timeFrame } from '../../tools/page/time-frame.js';
import { createOutputTexture, readPicture } from '../../tools/page/offscreen.js';
import type { Contender } from '../contest.js';
import { primitivesOf } from '../frame-contests.js';
import { bunnyFrame } from '../model-frame.js';
import type { Frame, Scene } from '../scene.js';
import { fragopsSide, nativeSide, type EncodeFrame } from '../sides.js';

/** Both stages change by too little to see, so that no cache of the browser's or the driver's holds them. */
function disguised(frame: Frame): Frame {
  const nearlyOne = 1 + Math.random() / 1000;
  const code = frame.code
    .replace('vec4f(normal, 0)', `vec4f(normal * ${nearlyOne}, 0)`)
    .replace('0.25 * highlight', `${0.25 * nearlyOne} * highlight`);
  return { ...frame, code };
}

export default {
  model: 'bunny',
  isExtra: true,
  createContest(inputs) {
    const { device, size, sampleCount, tuning } = inputs;
    const frame = bunnyFrame(inputs);
    const raster = createRasterizer(device, { tuning });
    const starting = (side: (frame: Frame, to: GPUTexture) => Promise<EncodeFrame>): Contender => {
      const output = createOutputTexture(device, size);
      return {
        async timeFrames() {
          const start = performance.now();
          await timeFrame(device, await side(disguised(frame), output));
          return performance.now() - start;
        },
        picture: () => readPicture(device, output),
      };
    };
    return Promise.resolve({
      baseline: starting((fresh, output) => nativeSide(device, fresh, sampleCount, output)),
      fragops: starting((fresh, output) => fragopsSide(raster, fresh, sampleCount, output)),
      raster,
      primitives: () => primitivesOf(frame),
    });
  },
} satisfies Scene;
