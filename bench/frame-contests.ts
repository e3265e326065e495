// Contests between two ways to draw a frame.
import { createRasterizer } from 'fragops';
import { timeFrame } from '../tools/page/time-frame.js';
import type { Size } from '../common/picture.js';
import { createOutputTexture, readPicture } from '../tools/page/offscreen.js';
import type { Contender, Contest } from './contest.js';
import type { Frame, SceneInputs } from './scene.js';
import { fragopsSide, nativeSide, type EncodeFrame } from './sides.js';
import { timeStages } from './stage-times.js';

export async function contender(
  device: GPUDevice,
  size: Size,
  side: (output: GPUTexture) => Promise<EncodeFrame>,
): Promise<Contender> {
  const output = createOutputTexture(device, size);
  const encode = await side(output);
  const encodeFrames = (count: number) => (encoder: GPUCommandEncoder) => {
    for (let frame = 0; frame < count; frame++) encode(encoder);
  };
  return {
    timeFrames: async (count) => (await timeFrame(device, encodeFrames(count))) / count,
    timeStages: () =>
      timeStages(device, () => {
        const encoder = device.createCommandEncoder();
        encode(encoder);
        device.queue.submit([encoder.finish()]);
      }),
    picture: () => readPicture(device, output),
  };
}

export function primitivesOf({ topology, draws }: Frame): number {
  const corners = topology === 'point-list' ? 1 : topology === 'line-list' ? 2 : 3;
  return draws.reduce((sum, { mesh }) => sum + mesh.indexCount / corners, 0);
}

export async function againstNative(
  { device, size, sampleCount, tuning }: SceneInputs,
  frame: Frame,
  native: typeof nativeSide = nativeSide,
): Promise<Contest> {
  const raster = createRasterizer(device, { tuning });
  return {
    baseline: await contender(device, size, (to) => native(device, frame, sampleCount, to)),
    fragops: await contender(device, size, (to) => fragopsSide(raster, frame, sampleCount, to)),
    raster,
    primitives: () => primitivesOf(frame),
  };
}

/** fragops on a changed frame, or at a changed size, against fragops on the usual one. */
export async function againstUsual(
  inputs: SceneInputs,
  usual: Frame,
  changed: { frame?: Frame; size?: Size },
): Promise<Contest> {
  const { device, sampleCount } = inputs;
  const { frame = usual, size = inputs.size } = changed;
  const contest = await againstNative({ ...inputs, size }, frame);
  return {
    ...contest,
    baseline: await contender(device, inputs.size, (output) =>
      fragopsSide(contest.raster, usual, sampleCount, output),
    ),
    async expectedPicture() {
      await contest.baseline.timeFrames(1);
      return contest.baseline.picture();
    },
  };
}
