import { RasterValidationError } from 'fragops';

/** The message of the validation error that the work causes on the device, if any. */
export function deviceErrorOf(device: GPUDevice, work: () => unknown): Promise<string | undefined> {
  device.pushErrorScope('validation');
  let error: Promise<GPUError | null>;
  try {
    work();
  } finally {
    error = device.popErrorScope();
  }
  return error.then((it) => it?.message);
}

/** The message of the validation error that the work throws, if any. */
export function refusalOf(work: () => unknown): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof RasterValidationError) return error.message;
    throw error;
  }
}
