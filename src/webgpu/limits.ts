import { OWN_STORAGE_BUFFERS } from '../limits.js';
import { dictionary } from './dictionary.js';
import { facade } from './facade.js';
import type { Host } from './host.js';

/** The limits that the kernels share with the program's shaders and buffers. */
const SHARED_LIMITS = [
  'maxStorageBuffersPerShaderStage',
  'maxUniformBuffersPerShaderStage',
  'maxDynamicUniformBuffersPerPipelineLayout',
  'maxStorageBufferBindingSize',
  'maxBufferSize',
] as const;

/** A device that is asked for one of these gets as many in every stage. */
const STORAGE_LIMITS = [
  'maxStorageBuffersPerShaderStage',
  'maxStorageBuffersInVertexStage',
  'maxStorageBuffersInFragmentStage',
] as const;
const DEFAULT_STORAGE_BUFFERS = 8;

const copyDescriptor = dictionary<GPUDeviceDescriptor>(
  { requiredLimits: (limits: object) => ({ ...limits }) },
  ['label', 'requiredFeatures', 'defaultQueue'],
);

/**
 * As `adapter.requestDevice`, with the adapter's best value for each limit that the kernels take a
 * share of. Any other limit and feature is the descriptor's.
 *
 * @example
 * const device = wrapDevice(await requestDeviceWithHigherLimits(adapter));
 */
export async function requestDeviceWithHigherLimits(
  adapter: GPUAdapter,
  descriptor: GPUDeviceDescriptor = {},
): Promise<GPUDevice> {
  const given = copyDescriptor(descriptor);
  const requiredLimits = given.requiredLimits ?? {};
  for (const name of SHARED_LIMITS) {
    requiredLimits[name] = Math.max(requiredLimits[name] ?? 0, adapter.limits[name]);
  }
  const device = await adapter.requestDevice({ ...given, requiredLimits });
  // Deno 2.9 aborts if this is first read after the adapter has been collected.
  void device.adapterInfo;
  return device;
}

/** The descriptor with the kernels' storage buffers on top of the program's, as far as there are any. */
export function withKernelsShare(
  adapter: GPUAdapter,
  descriptor: GPUDeviceDescriptor | undefined,
): { descriptor: GPUDeviceDescriptor; askedStorage: number } {
  const given = copyDescriptor(descriptor);
  const asked = STORAGE_LIMITS.map((name) => Math.trunc(given.requiredLimits?.[name] ?? 0));
  const askedStorage = Math.max(DEFAULT_STORAGE_BUFFERS, ...asked);
  const offered = adapter.limits.maxStorageBuffersPerShaderStage;
  // A request that is wrong must reach the adapter as it is.
  if (!asked.every((it) => it >= 0 && it < offered)) return { descriptor: given, askedStorage };
  // Immediate data takes one more in a stage that uses all its uniform buffers.
  const maxStorageBuffersPerShaderStage = Math.min(askedStorage + OWN_STORAGE_BUFFERS + 1, offered);
  const requiredLimits = { ...given.requiredLimits, maxStorageBuffersPerShaderStage };
  return { descriptor: { ...descriptor, ...given, requiredLimits }, askedStorage };
}

/** Compute keeps every storage buffer, so only the limits of the two render stages can fall. */
export function reportedLimits({ device, raster, maxStorageBuffers }: Host): GPUSupportedLimits {
  const remaining = Math.min(raster.limits.maxStorageBuffersPerShaderStage, maxStorageBuffers);
  const { maxStorageBuffersInVertexStage: vertex, maxStorageBuffersInFragmentStage: fragment } =
    device.limits;
  return facade(device.limits, {
    maxStorageBuffersPerShaderStage: maxStorageBuffers,
    maxStorageBuffersInVertexStage: Math.min(vertex ?? remaining, remaining),
    maxStorageBuffersInFragmentStage: Math.min(fragment ?? remaining, remaining),
  });
}
