/** Runs `work`, and keeps the device's first validation error in it from the user's scopes. */
export function catchingErrors<Result>(
  device: GPUDevice,
  work: () => Result,
): { result: Result; error: Promise<GPUError | null> } {
  let result: Result;
  let error: Promise<GPUError | null>;
  device.pushErrorScope('validation');
  try {
    result = work();
  } finally {
    // Some runtimes reject here once the device is lost, which is no error of `work`.
    error = device.popErrorScope().catch(() => null);
  }
  return { result, error };
}
