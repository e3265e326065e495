// One side of an engine scene. It has a browser or a process to itself, whose interfaces it patches.
import { install, type WrapOptions, type WrappedDevice } from 'fragops/webgpu';
import { throwOnGpuErrors } from '../../../tools/page/offscreen.js';
import { encodePicture, type EncodedPicture, type Size } from '../../../common/picture.js';
import type { DrawFrame, Program } from '../../../common/engines/program.js';
import { timeStages, type StageTimes } from '../../stage-times.js';
import { countCommands, type CommandCounts } from './count-commands.js';
import { Faults } from './faults.js';
import { createSurface } from './surface.js';

export type SideName = 'native' | 'fragops';

export interface SideSettings {
  side: SideName;
  size: Size;
  /** For the drop-in. */
  options: WrapOptions;
  /** Whether `timeStages` will be called. */
  returnStages: boolean;
}

/** Times are in milliseconds, and end when the device has finished the frame. */
export interface Steps {
  /** From the engine's start. It comes before the other steps. */
  timeFirstFrame(): Promise<number>;
  timeFrame(): Promise<number>;
  timeStages(): Promise<StageTimes>;
  inspectFrame(): Promise<{ commands: CommandCounts; picture: EncodedPicture }>;
}

function watchDevices(features: GPUFeatureName[], watch: (device: GPUDevice) => void): void {
  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = async function (descriptor) {
    const requiredFeatures = [...(descriptor?.requiredFeatures ?? []), ...features];
    const device = await requestDevice.call(this, { ...descriptor, requiredFeatures });
    watch(device);
    return device;
  };
}

export function createSteps(program: Program, settings: SideSettings): Steps {
  const { side, size, options, returnStages } = settings;
  const surface = createSurface(size);
  const faults = new Faults();
  const takeCounts = countCommands();
  let device: GPUDevice | WrappedDevice;
  let draw: DrawFrame;
  let plainDevice: GPUDevice;

  watchDevices(returnStages ? ['timestamp-query'] : [], (requested) => (plainDevice = requested));
  if (side === 'fragops') install(options);
  watchDevices([], (requested) => faults.watch((device = requested)));

  const drawSince = async (start: number): Promise<number> => {
    draw();
    await device.queue.onSubmittedWorkDone();
    return performance.now() - start;
  };
  // Engines do some work only once in an animation frame, such as drawing shadow maps.
  const inNextFrame = <Result>(work: () => Promise<Result>): Promise<Result> =>
    faults.guard(() => new Promise(requestAnimationFrame).then(work));

  return {
    timeFirstFrame: () =>
      faults.guard(async () => {
        // A browser starts its GPU process's WebGPU at the first request, which is no engine's time.
        await navigator.gpu.requestAdapter();
        const start = performance.now();
        draw = await program(surface.canvas);
        return drawSince(start);
      }),
    timeFrame: () => inNextFrame(() => drawSince(performance.now())),
    timeStages: () => inNextFrame(() => timeStages(plainDevice, draw)),
    inspectFrame: () =>
      inNextFrame(async () => {
        takeCounts();
        draw();
        const commands = takeCounts();
        const picture = encodePicture(await surface.read());
        if ('rasterizer' in device) await throwOnGpuErrors(device.rasterizer);
        return { commands, picture };
      }),
  };
}
