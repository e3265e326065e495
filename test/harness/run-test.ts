import { requestDevice } from '../../tools/page/request-device.js';
import type { GpuTestBody } from './gpu-test.js';
import { settings } from './settings.js';

/** A plain object, so that it can leave the page. */
export interface TestFailure {
  message: string;
  stack: string;
}

interface SharedDevice {
  adapter: GPUAdapter;
  device: GPUDevice;
}

const errorFilters: GPUErrorFilter[] = ['validation', 'out-of-memory', 'internal'];
let shared: SharedDevice | undefined;

async function sharedDevice(): Promise<SharedDevice> {
  if (shared) return shared;
  const { adapter, device } = await requestDevice();
  void device.lost.then(({ reason, message }) => {
    if (reason !== 'destroyed') console.error(`The shared device was lost: ${message}`);
    if (shared?.device === device) shared = undefined;
  });
  shared = { adapter, device };
  return shared;
}

function watchErrors(device: GPUDevice): GPUDevice {
  for (const filter of errorFilters) device.pushErrorScope(filter);
  return device;
}

async function collectErrors(device: GPUDevice): Promise<Error[]> {
  const errors = await Promise.all(errorFilters.map(() => device.popErrorScope()));
  return errors.flatMap((error) => (error ? [new Error(`WebGPU error: ${error.message}`)] : []));
}

/** Property testing libraries put the failed assertion in `cause`. */
function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error.cause === undefined) return error.message;
  return `${error.message}\nCaused by: ${describeError(error.cause)}`;
}

/** Runs one test inside error scopes. Resolves to null if it passed. */
export async function runTest(body: GpuTestBody): Promise<TestFailure | null> {
  const { adapter, device } = await sharedDevice();
  const ownDevices: GPUDevice[] = [];
  const requestOwn = async (descriptor?: GPUDeviceDescriptor): Promise<GPUDevice> => {
    const { device: ownDevice } = await requestDevice(descriptor);
    ownDevices.push(watchErrors(ownDevice));
    return ownDevice;
  };

  const thrown: unknown[] = [];
  try {
    await body({ adapter, device: watchErrors(device), settings, requestDevice: requestOwn });
  } catch (error) {
    thrown.push(error);
  }
  const gpuErrors = (await Promise.all([device, ...ownDevices].map(collectErrors))).flat();
  for (const ownDevice of ownDevices) ownDevice.destroy();

  // A WebGPU error comes first, since it is usually why an assertion failed.
  const errors = [...gpuErrors, ...thrown];
  if (errors.length === 0) return null;
  const stack = thrown[0] instanceof Error ? (thrown[0].stack ?? '') : '';
  return {
    message: errors.map(describeError).join('\n'),
    stack: stack.replace(/^(?!\s+at ).*\n?/gm, ''),
  };
}
