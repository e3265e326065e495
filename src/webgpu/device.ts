import type { WrapOptions, WrappedDevice } from './api.js';
import { createCommandEncoder } from './commands/command-encoder.js';
import { wrapQueue } from './commands/queue.js';
import { RenderBundleEncoder } from './commands/render-bundle.js';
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
import { createShaderModule } from './resources/shader-modules.js';
import { createTexture } from './resources/textures.js';

const hosts = new WeakMap<GPUDevice, Host>();

/** Undefined for a plain device. */
export function hostOf(device: GPUDevice): Host | undefined {
  return hosts.get(device);
}

/**
 * Returns a device whose render passes run on fragops. The given one stays as it is.
 *
 * @example
 * const device = wrapDevice(await adapter.requestDevice(), { sampleCount: 16 });
 */
export function wrapDevice(device: GPUDevice, options: WrapOptions = {}): WrappedDevice {
  if (hosts.has(device)) fail('The device is wrapped already');
  const host = createHost(device, options);
  const wrapped = facade(device as WrappedDevice, {
    rasterizer: host.raster,
    limits: reportedLimits(host),
    queue: wrapQueue(host),
    createBuffer: (descriptor) => createBuffer(host, descriptor),
    createTexture: (descriptor) => createTexture(host, descriptor),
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
    createRenderBundleEncoder: (descriptor) => new RenderBundleEncoder(host, descriptor),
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
