// Runs in the browser. Each program here draws a white disc, and knows nothing of fragops.
import { install, type WrapOptions } from 'fragops/webgpu';
import type { Program } from '../../../common/engines/program.js';
import { Faults } from '../../../bench/engines/side/faults.js';
import { readCanvas } from '../../../bench/read-canvas.js';

/** The test imports it, since Vite would add its client to a module that imports by name. */
declare const program: Program;

const SIDE = 96;

/** Without options, the device is a plain one. */
export async function draw(options: WrapOptions | null) {
  const faults = new Faults();
  const kernels = new Set<string>();
  const { setPipeline } = GPUComputePassEncoder.prototype;
  GPUComputePassEncoder.prototype.setPipeline = function (pipeline) {
    kernels.add(pipeline.label);
    return setPipeline.call(this, pipeline);
  };
  if (options) install(options);
  const { requestDevice } = GPUAdapter.prototype;
  let device!: GPUDevice;
  GPUAdapter.prototype.requestDevice = async function (descriptor) {
    faults.watch((device = await requestDevice.call(this, descriptor)));
    return device;
  };
  return faults.guard(async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: SIDE, height: SIDE });
    (await program(canvas))();
    const picture = readCanvas(canvas);
    await device.queue.onSubmittedWorkDone();
    return { ...picture, pixels: [...picture.pixels], kernels: [...kernels].join() };
  });
}
