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
  const requiredLimits = { ...descriptor.requiredLimits };
  for (const name of SHARED_LIMITS) {
    requiredLimits[name] = Math.max(requiredLimits[name] ?? 0, adapter.limits[name]);
  }
  const device = await adapter.requestDevice({ ...descriptor, requiredLimits });
  // Deno 2.9 aborts if this is first read after the adapter has been collected.
  void device.adapterInfo;
  return device;
}

/** Compute keeps every storage buffer, so only the limits of the two render stages fall. */
export function reportedLimits({ device, raster }: Host): GPUSupportedLimits {
  const remaining = raster.limits.maxStorageBuffersPerShaderStage;
  const { maxStorageBuffersInVertexStage: vertex, maxStorageBuffersInFragmentStage: fragment } =
    device.limits;
  return facade(device.limits, {
    maxStorageBuffersInVertexStage: Math.min(vertex ?? remaining, remaining),
    maxStorageBuffersInFragmentStage: Math.min(fragment ?? remaining, remaining),
  });
}
