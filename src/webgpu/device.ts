import type { WrapOptions, WrappedDevice } from './api.js';
import { createCommandEncoder } from './commands/command-encoder.js';
import { wrapQueue } from './commands/queue.js';
import { createRenderBundleEncoder } from './commands/render-bundle.js';
import { fail } from './errors.js';
import { facade } from './facade.js';
import { createHost, type Host } from './host.js';
import { reportedLimits } from './limits.js';
import { createBindGroup } from './resources/bind-groups.js';
import { createBuffer } from './resources/buffers.js';
import {
  createComputePipeline,
  createComputePipelineAsync,
} from './resources/compute-pipelines.js';
import { createBindGroupLayout, createPipelineLayout } from './resources/layouts.js';
import { createQuerySet } from './resources/query-sets.js';
import { createRenderPipeline, createRenderPipelineAsync } from './resources/render-pipelines.js';
import { createSampler } from './resources/samplers.js';
import { createShaderModule } from './resources/shader-modules.js';
import { createTexture } from './resources/textures.js';

const hosts = new WeakMap<GPUDevice, Host>();
const installedDevices = new WeakSet<GPUDevice>();

/** Undefined for a plain device. */
export function hostOf(device: GPUDevice): Host | undefined {
  return hosts.get(device);
}

function wrap(host: Host): WrappedDevice {
  const { device } = host;
  const wrapped = facade(device as WrappedDevice, {
    rasterizer: host.raster,
    limits: reportedLimits(host),
    queue: wrapQueue(host),
    createBuffer: (descriptor) => createBuffer(host, descriptor),
    createTexture: (descriptor) => createTexture(host, descriptor),
    createSampler: (descriptor) => createSampler(host, descriptor),
    createShaderModule: (descriptor) => createShaderModule(host, descriptor),
    createBindGroupLayout: (descriptor) => createBindGroupLayout(host, descriptor),
    createPipelineLayout: (descriptor) => createPipelineLayout(host, descriptor),
    createBindGroup: (descriptor) => createBindGroup(host, descriptor),
    createRenderPipeline: (descriptor) => createRenderPipeline(host, descriptor),
    createRenderPipelineAsync: (descriptor) => createRenderPipelineAsync(host, descriptor),
    createComputePipeline: (descriptor) => createComputePipeline(host, descriptor),
    createComputePipelineAsync: (descriptor) => createComputePipelineAsync(host, descriptor),
    createQuerySet: (descriptor) => createQuerySet(host, descriptor),
    createCommandEncoder: (descriptor) => createCommandEncoder(host, descriptor),
    createRenderBundleEncoder: (descriptor) => createRenderBundleEncoder(host, descriptor),
    pushErrorScope: (filter) => host.errors.push(filter),
    popErrorScope: () => host.errors.pop(),
    destroy() {
      host.errors.silence();
      device.destroy();
    },
  });
  hosts.set(wrapped, host);
  return wrapped;
}

/** For `install`, which asked for more storage buffers than the program did. */
export function wrapRequestedDevice(
  device: GPUDevice,
  options: WrapOptions,
  askedStorage: number,
): WrappedDevice {
  // Deno 2.9 aborts if this is first read after the adapter has been collected.
  void device.adapterInfo;
  const storage = Math.min(askedStorage, device.limits.maxStorageBuffersPerShaderStage);
  const wrapped = wrap(createHost(device, options, storage));
  installedDevices.add(wrapped);
  return wrapped;
}

/**
 * Returns a device whose render passes run on fragops. The given one stays as it is. If `install`
 * wrapped that one, the result shares its plain device, and has these options in place of its own.
 *
 * @example
 * const device = wrapDevice(await adapter.requestDevice(), { sampleCount: 16 });
 */
export function wrapDevice(device: GPUDevice, options: WrapOptions = {}): WrappedDevice {
  const host = hosts.get(device);
  if (host && !installedDevices.has(device)) fail('The device is wrapped already');
  return wrap(createHost(host?.device ?? device, options, host?.maxStorageBuffers));
}
