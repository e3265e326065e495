// The half of the render command that runs in the browser.
import { createRasterizer } from 'fragops';
import { createKnotRenderer, restingAngle } from '../../demo/scene/knot-renderer.js';
import type { Sampling } from '../../demo/scene/sampling.js';
import { timeFrame } from '../../demo/scene/time-frame.js';
import type { Size } from '../flag-values.js';
import {
  createOutputTexture,
  readPicture,
  throwOnGpuErrors,
  withDevice,
} from '../page/offscreen.js';
import { encodePicture, type EncodedPicture } from '../picture.js';

export interface Rendering {
  picture: EncodedPicture;
  frameMs: number;
}

export function render(size: Size, sampling: Sampling): Promise<Rendering> {
  return withDevice(async (device) => {
    const raster = createRasterizer(device);
    const target = createOutputTexture(device, size);
    const renderer = await createKnotRenderer(raster, target, sampling);
    const encode = (encoder: GPUCommandEncoder): void => {
      renderer.encode(encoder, target, restingAngle);
    };
    // The first frame also compiles and allocates, so it is the second that counts.
    await timeFrame(device, encode);
    const frameMs = await timeFrame(device, encode);
    await throwOnGpuErrors(raster);
    return { picture: encodePicture(await readPicture(device, target)), frameMs };
  });
}
