// What a GPU test imports. Tests use no API of a test framework, a browser or Node, so that the
// same files run in Chromium, Deno and Node.
import type { TestSettings } from './settings.js';

export { settings, type TestSettings } from './settings.js';

export interface GpuTestContext {
  /** Shared between tests. It has default limits and no optional feature. */
  device: GPUDevice;
  /** For its features, limits and info. It has given its one device already. */
  adapter: GPUAdapter;
  settings: TestSettings;
  /** A device of the test's own, checked for errors like the shared one and destroyed after. */
  requestDevice: (descriptor?: GPUDeviceDescriptor) => Promise<GPUDevice>;
}

export type GpuTestBody = (context: GpuTestContext) => Promise<void> | void;

export interface GpuTest {
  name: string;
  body: GpuTestBody;
}

const registered: GpuTest[] = [];

/** Registers a test. It fails if its body throws, or causes a WebGPU error and lets it pass. */
export function gpuTest(name: string, body: GpuTestBody): void {
  registered.push({ name, body });
}

/** For runners: hands over the tests that were registered since the last call. */
export function takeRegisteredTests(): GpuTest[] {
  return registered.splice(0);
}
