// The half of the benchmark that runs beside WebGPU: in a page, Deno or Node.
import type { Tuning } from 'fragops';
import { timeFrame } from '../tools/page/time-frame.js';
import { throwOnGpuErrors, withDevice } from '../tools/page/offscreen.js';
import { encodePicture, type EncodedPicture, type Size } from '../common/picture.js';
import { comparePictures, type PictureComparison } from './compare-pictures.js';
import type { Contender } from './contest.js';
import type { Model } from './models/model.js';
import { sceneNamed } from './scene-list.js';
import type { StageTimes } from './stage-times.js';
import { summarize, type Timing } from './statistics.js';

const warmUpFrames = 2;
/** A wait for the queue may add at most this share to a time. On Deno it takes about 11 ms. */
const maxWaitShare = 0.05;
const maxFramesPerWait = 64;

export interface Case {
  scene: string;
  sampleCount: number;
  size: Size;
  frames: number;
  model: Model | null;
  tuning?: Tuning;
  returnPictures: boolean;
  returnStages?: boolean;
}

export interface CaseResult {
  scene: string;
  sampleCount: number;
  /** An engine scene does not count them. */
  primitives?: number;
  baseline: Timing;
  fragops: Timing;
  /** The median of fragops over that of the baseline. */
  ratio: number;
  comparison: PictureComparison;
  stages?: StageTimes;
}

export interface Measurement {
  result: CaseResult;
  /** By side. Empty unless the case asks for them. */
  pictures: Record<string, EncodedPicture>;
}

/** Warms a side up, and returns how many frames to draw for each wait. */
async function warmUp(device: GPUDevice, side: Contender): Promise<number> {
  let frameMs = Infinity;
  let waitMs = Infinity;
  for (let frame = 0; frame < warmUpFrames; frame++) {
    frameMs = Math.min(frameMs, await side.timeFrames(1));
    waitMs = Math.min(waitMs, await timeFrame(device, () => undefined));
  }
  const count = Math.ceil(waitMs / maxWaitShare / Math.max(frameMs - waitMs, waitMs / 4, 0.01));
  return Math.max(1, Math.min(count, maxFramesPerWait));
}

/** Each case has a device of its own, so that it pays for no memory that another left. */
export function measure(benchCase: Case): Promise<Measurement> {
  const { scene, sampleCount, size, model, tuning, frames, returnPictures, returnStages } =
    benchCase;
  const features: GPUFeatureName[] = returnStages ? ['timestamp-query'] : [];
  return withDevice(async (device) => {
    const contest = await sceneNamed(scene).createContest({
      device,
      size,
      sampleCount,
      model,
      tuning,
    });
    const baselineCount = await warmUp(device, contest.baseline);
    const fragopsCount = await warmUp(device, contest.fragops);

    // Taking turns lets a change in the machine's load or clock fall on both sides alike.
    const baselineMs: number[] = [];
    const fragopsMs: number[] = [];
    for (let turn = 0; turn < frames; turn++) {
      baselineMs.push(await contest.baseline.timeFrames(baselineCount));
      fragopsMs.push(await contest.fragops.timeFrames(fragopsCount));
    }
    const stages = returnStages ? await contest.fragops.timeStages?.() : undefined;
    await throwOnGpuErrors(contest.raster);

    const baseline = summarize(baselineMs);
    const fragops = summarize(fragopsMs);
    const nativePicture = await (contest.expectedPicture?.() ?? contest.baseline.picture());
    const fragopsPicture = await contest.fragops.picture();
    const primitives = contest.primitives();
    const { edgeShift } = sceneNamed(scene);
    const result = {
      scene,
      sampleCount,
      primitives,
      baseline,
      fragops,
      ratio: fragops.medianMs / baseline.medianMs,
      comparison: comparePictures(nativePicture, fragopsPicture, { primitives, edgeShift }),
      stages,
    };
    const pictures: Measurement['pictures'] = returnPictures
      ? { native: encodePicture(nativePicture), fragops: encodePicture(fragopsPicture) }
      : {};
    return { result, pictures };
  }, features);
}
