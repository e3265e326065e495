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
import type { Contender, Contest } from './contest.js';
import type { Model } from './models/model.js';
import { sceneNamed } from './scene-list.js';
import { fragopsSide, nativeSide, type EncodeFrame } from './sides.js';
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

async function createContest(device: GPUDevice, benchCase: Case): Promise<Contest> {
  const { sampleCount, size, model } = benchCase;
  const scene = sceneNamed(benchCase.scene);
  if ('createContest' in scene) return scene.createContest(device, size, sampleCount);

  const frame = scene.createFrame({ device, aspect: size.width / size.height, model });
  const raster = createRasterizer(device);
  const contender = async (
    side: (output: GPUTexture) => Promise<EncodeFrame>,
  ): Promise<Contender> => {
    const output = createOutputTexture(device, size);
    const encode = await side(output);
    return {
      timeFrame: () => timeFrame(device, encode),
      picture: () => readPicture(device, output),
    };
  };
  const corners = frame.topology === 'point-list' ? 1 : frame.topology === 'line-list' ? 2 : 3;
  return {
    native: await contender((output) => nativeSide(device, frame, sampleCount, output)),
    fragops: await contender((output) => fragopsSide(raster, frame, sampleCount, output)),
    raster,
    primitives: () => frame.draws.reduce((sum, { mesh }) => sum + mesh.indexCount / corners, 0),
  };
}

/** Each case has a device of its own, so that it pays for no memory that another left. */
export function measure(benchCase: Case): Promise<Measurement> {
  const { scene, sampleCount, frames, returnPictures } = benchCase;
  return withDevice(async (device) => {
    const contest = await createContest(device, benchCase);

    // Taking turns lets a change in the machine's load or clock fall on both sides alike.
    const nativeMs: number[] = [];
    const fragopsMs: number[] = [];
    for (let turn = 0; turn < warmUpFrames + frames; turn++) {
      nativeMs.push(await contest.native.timeFrame());
      fragopsMs.push(await contest.fragops.timeFrame());
    }
    await throwOnGpuErrors(contest.raster);

    const native = summarize(nativeMs.slice(warmUpFrames));
    const fragops = summarize(fragopsMs.slice(warmUpFrames));
    const nativePicture = await contest.native.picture();
    const fragopsPicture = await contest.fragops.picture();
    const result = {
      scene,
      sampleCount,
      primitives: contest.primitives(),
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
