// Times a pipeline that no cache holds, from its creation to the end of its first frame.
import type { Size } from '../common/picture.js';
import { createOutputTexture, readPicture } from '../tools/page/offscreen.js';
import { timeFrame } from '../tools/page/time-frame.js';
import type { Contender } from './contest.js';
import type { Frame } from './scene.js';
import type { EncodeFrame } from './sides.js';

/** Both stages of lit.wgsl change by too little to see, so that no browser or driver knows them. */
function disguised(frame: Frame): Frame {
  const nearlyOne = 1 + Math.random() / 1000;
  const code = frame.code
    .replace('vec4f(normal, 0)', `vec4f(normal * ${nearlyOne}, 0)`)
    .replace('0.25 * highlight', `${0.25 * nearlyOne} * highlight`);
  return { ...frame, code };
}

export function coldStart(
  { device, size }: { device: GPUDevice; size: Size },
  frame: Frame,
  side: (frame: Frame, output: GPUTexture) => Promise<EncodeFrame>,
): Contender {
  const output = createOutputTexture(device, size);
  return {
    async timeFrames() {
      const start = performance.now();
      await timeFrame(device, await side(disguised(frame), output));
      return performance.now() - start;
    },
    picture: () => readPicture(device, output),
  };
}
