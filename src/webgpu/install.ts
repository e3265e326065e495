import type { WrapOptions } from './api.js';
import { wrapContext } from './context.js';
import { hostOf, wrapRequestedDevice } from './device.js';
import { withKernelsShare } from './limits.js';
import { checkOptions } from './options.js';

type Method = (this: never, ...given: never[]) => unknown;

/** The options of each call that has not been undone. The last one holds. */
const installations: WrapOptions[] = [];
let removePatches: (() => void)[] = [];

/**
 * Returns a function that removes the patch. If another library has since patched the method in turn,
 * the patch stays in its chain, and only passes calls on.
 */
function patch<Original extends Method>(
  type: string,
  name: string,
  replace: (original: Original) => Original,
): () => void {
  const { prototype } = (Reflect.get(globalThis, type) ?? {}) as {
    prototype?: Record<string, Original>;
  };
  const original = prototype?.[name];
  if (!prototype || !original) return () => undefined;
  let current = replace(original);
  function patched(this: unknown, ...given: unknown[]): unknown {
    return Reflect.apply(current, this, given);
  }
  prototype[name] = patched as Method as Original;
  return () => {
    current = original;
    if (prototype[name] === (patched as Method)) prototype[name] = original;
  };
}

function patchRequestDevice(): () => void {
  return patch<GPUAdapter['requestDevice']>(
    'GPUAdapter',
    'requestDevice',
    (requestDevice) =>
      async function (this: GPUAdapter, given) {
        const options = installations.at(-1) ?? {};
        const { descriptor, askedStorage } = withKernelsShare(this, given);
        const device = await requestDevice.call(this, descriptor);
        // A patch beneath this one, or another copy of the library, has wrapped it.
        if ('rasterizer' in device) return device;
        return wrapRequestedDevice(device, options, askedStorage);
      },
  );
}

function patchGetContext(canvasType: string): () => void {
  return patch<(...given: unknown[]) => unknown>(
    canvasType,
    'getContext',
    (getContext) =>
      function (this: unknown, ...given) {
        const context = getContext.apply(this, given);
        return context && given[0] === 'webgpu'
          ? wrapContext(context as GPUCanvasContext)
          : context;
      },
  );
}

/** Serves a context that was requested earlier, or from another kind of surface. */
function patchConfigure(): () => void {
  return patch<GPUCanvasContext['configure']>(
    'GPUCanvasContext',
    'configure',
    (configure) =>
      function (this: GPUCanvasContext, configuration) {
        if (!hostOf(configuration?.device)) return configure.call(this, configuration);
        return wrapContext(this).configure(configuration);
      },
  );
}

/**
 * Wraps each device and WebGPU canvas context that is requested from now on, and asks the adapter
 * for the limits that the kernels need. Without WebGPU it does nothing. Of several calls, the latest
 * gives the options.
 *
 * @returns A function that undoes it. What was wrapped stays so.
 * @example
 * install({ sampleCount: 16, passes: 'extended' });
 */
export function install(options: WrapOptions = {}): () => void {
  checkOptions(options);
  const installation = { ...options };
  if (installations.push(installation) === 1) {
    const canvases = ['HTMLCanvasElement', 'OffscreenCanvas'].map(patchGetContext);
    removePatches = [patchRequestDevice(), patchConfigure(), ...canvases];
  }
  return () => {
    if (!installations.includes(installation)) return;
    installations.splice(installations.indexOf(installation), 1);
    if (installations.length === 0) for (const remove of removePatches) remove();
  };
}
