// An engine scene with both sides in one page, for the demo. It times steady frames only.
import { install } from 'fragops/webgpu';
import type { Program } from '../../common/engines/program.js';
import type { Picture } from '../../common/picture.js';
import { comparePictures } from '../compare-pictures.js';
import type { Case, CaseResult } from '../measure.js';
import { readCanvas } from '../read-canvas.js';
import { summarize } from '../statistics.js';

export type EngineCase = Pick<Case, 'scene' | 'sampleCount' | 'size' | 'frames'>;

/** The drop-in's fast paths compile in the background during these. */
const warmUpFrames = 3;

interface Side {
  device: GPUDevice;
  timeFrame(): Promise<number>;
  picture(): Promise<Picture>;
}

/** Engines do some work only once in an animation frame, such as drawing shadow maps. */
const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

async function start(program: Program, { size }: EngineCase): Promise<Side> {
  const canvas = Object.assign(document.createElement('canvas'), size);
  const draw = await program(canvas);
  draw();
  const device = canvas.getContext('webgpu')?.getConfiguration()?.device;
  if (!device) throw new Error('The engine did not draw with WebGPU.');
  return {
    device,
    async timeFrame() {
      await device.queue.onSubmittedWorkDone();
      await nextFrame();
      const began = performance.now();
      draw();
      await device.queue.onSubmittedWorkDone();
      return performance.now() - began;
    },
    async picture() {
      await nextFrame();
      draw();
      return readCanvas(canvas);
    },
  };
}

export async function measureInPage(program: Program, given: EngineCase): Promise<CaseResult> {
  const native = await start(program, given);
  const uninstall = install();
  const wrapped = await start(program, given).finally(uninstall);
  try {
    const times: [number, number][] = [];
    for (let turn = 0; turn < warmUpFrames + given.frames; turn++)
      times.push([await native.timeFrame(), await wrapped.timeFrame()]);
    const baseline = summarize(times.slice(warmUpFrames).map(([ms]) => ms));
    const fragops = summarize(times.slice(warmUpFrames).map(([, ms]) => ms));
    return {
      scene: given.scene,
      sampleCount: given.sampleCount,
      baseline,
      fragops,
      ratio: fragops.medianMs / baseline.medianMs,
      comparison: comparePictures(await native.picture(), await wrapped.picture()),
    };
  } finally {
    for (const { device } of [native, wrapped]) device.destroy();
  }
}
