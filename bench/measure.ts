// The half of the benchmark that runs in the browser.
import { createRasterizer } from 'fragops';
import { timeFrame } from '../demo/scene/time-frame.js';
import type { Size } from '../tools/flag-values.js';
import {
  createOutputTexture,
  readPicture,
  throwOnGpuErrors,
  withDevice,
} from '../tools/page/offscreen.js';
import { encodePicture, type EncodedPicture } from '../tools/picture.js';
import { comparePictures, type PictureComparison } from './compare-pictures.js';
import type { Model } from './models/model.js';
import { sceneNamed } from './scene-list.js';
import { fragopsSide, nativeSide } from './sides.js';
import { summarize, type Timing } from './statistics.js';

const warmUpFrames = 3;

export interface Case {
  scene: string;
  sampleCount: number;
  size: Size;
  frames: number;
  model: Model | null;
  returnPictures: boolean;
}

export interface CaseResult {
  scene: string;
  sampleCount: number;
  primitives: number;
  native: Timing;
  fragops: Timing;
  /** The median of fragops over that of the native pipeline. */
  ratio: number;
  comparison: PictureComparison;
}

export interface Measurement {
  result: CaseResult;
  /** By side. Empty unless the case asks for them. */
  pictures: Record<string, EncodedPicture>;
}

/** Each case has a device of its own, so that it pays for no memory that another left. */
export function measure(benchCase: Case): Promise<Measurement> {
  const { scene, sampleCount, size, frames, model, returnPictures } = benchCase;
  return withDevice(async (device) => {
    const frame = sceneNamed(scene).createFrame({
      device,
      aspect: size.width / size.height,
      model,
    });
    const raster = createRasterizer(device);
    const nativeOutput = createOutputTexture(device, size);
    const fragopsOutput = createOutputTexture(device, size);
    const encodeNative = await nativeSide(device, frame, sampleCount, nativeOutput);
    const encodeFragops = await fragopsSide(raster, frame, sampleCount, fragopsOutput);

    // Taking turns lets a change in the machine's load or clock fall on both sides alike.
    const nativeMs: number[] = [];
    const fragopsMs: number[] = [];
    for (let turn = 0; turn < warmUpFrames + frames; turn++) {
      nativeMs.push(await timeFrame(device, encodeNative));
      fragopsMs.push(await timeFrame(device, encodeFragops));
    }
    await throwOnGpuErrors(raster);

    const native = summarize(nativeMs.slice(warmUpFrames));
    const fragops = summarize(fragopsMs.slice(warmUpFrames));
    const nativePicture = await readPicture(device, nativeOutput);
    const fragopsPicture = await readPicture(device, fragopsOutput);
    const corners = frame.topology === 'point-list' ? 1 : frame.topology === 'line-list' ? 2 : 3;
    const result = {
      scene,
      sampleCount,
      primitives: frame.draws.reduce((sum, { mesh }) => sum + mesh.indexCount / corners, 0),
      native,
      fragops,
      ratio: fragops.medianMs / native.medianMs,
      comparison: comparePictures(nativePicture, fragopsPicture),
    };
    const pictures: Measurement['pictures'] = returnPictures
      ? { native: encodePicture(nativePicture), fragops: encodePicture(fragopsPicture) }
      : {};
    return { result, pictures };
  });
}
