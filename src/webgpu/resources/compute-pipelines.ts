import type { Host } from '../host.js';
import { explicitGroupLayout } from './layouts.js';
import { moduleForCompute } from './shader-modules.js';

function nativeDescriptor({
  label,
  layout,
  compute: { module, entryPoint, constants },
}: GPUComputePipelineDescriptor): GPUComputePipelineDescriptor {
  return { label, layout, compute: { module: moduleForCompute(module), entryPoint, constants } };
}

/** The pipeline stays native, but the groups of an explicit layout must serve rendering too. */
function withSharedLayouts(
  host: Host,
  layout: GPUPipelineLayout | 'auto',
  pipeline: GPUComputePipeline,
): GPUComputePipeline {
  const nativeLayout = pipeline.getBindGroupLayout.bind(pipeline);
  pipeline.getBindGroupLayout = (index) =>
    explicitGroupLayout(host, layout, index) ?? nativeLayout(index);
  return pipeline;
}

export function createComputePipeline(
  host: Host,
  given: GPUComputePipelineDescriptor,
): GPUComputePipeline {
  const pipeline = host.device.createComputePipeline(nativeDescriptor(given));
  return withSharedLayouts(host, given.layout, pipeline);
}

export async function createComputePipelineAsync(
  host: Host,
  given: GPUComputePipelineDescriptor,
): Promise<GPUComputePipeline> {
  const descriptor = nativeDescriptor(given);
  const pipeline = await host.device.createComputePipelineAsync(descriptor);
  return withSharedLayouts(host, descriptor.layout, pipeline);
}
