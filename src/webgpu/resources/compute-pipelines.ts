import { dictionary } from '../dictionary.js';
import { replaceMethods } from '../facade.js';
import type { Host } from '../host.js';
import { declaredKinds, layoutForDevice } from '../twins/hidden-rules.js';
import { explicitEntries, groupLayoutOfPipeline, toPipelineLayout } from './layouts.js';
import { moduleForDevice } from './shader-modules.js';

const copyDescriptor = dictionary<GPUComputePipelineDescriptor>(
  { layout: toPipelineLayout, compute: dictionary({}, ['module', 'entryPoint', 'constants']) },
  ['label'],
  ['layout', 'compute'],
);

function nativeDescriptor(
  host: Host,
  given: GPUComputePipelineDescriptor,
): GPUComputePipelineDescriptor {
  const { compute, layout } = given;
  return {
    ...given,
    layout: layoutForDevice(host, layout, { compute }, (index) => explicitEntries(layout, index)),
    compute: { ...compute, module: moduleForDevice(compute.module) },
  };
}

/** The pipeline stays native, but the groups of an explicit layout must serve rendering too. */
function withSharedLayouts(
  host: Host,
  { layout, compute }: GPUComputePipelineDescriptor,
  pipeline: GPUComputePipeline,
): GPUComputePipeline {
  const plain: GPUComputePipeline = replaceMethods(pipeline, {
    getBindGroupLayout(given) {
      const index = given >>> 0;
      const kindOf = declaredKinds({ compute }, index);
      const twin = plain.getBindGroupLayout(index);
      return groupLayoutOfPipeline(host, explicitEntries(layout, index), twin, { kindOf });
    },
  });
  return pipeline;
}

export function createComputePipeline(
  host: Host,
  descriptor: GPUComputePipelineDescriptor,
): GPUComputePipeline {
  const given = copyDescriptor(descriptor);
  const pipeline = host.device.createComputePipeline(nativeDescriptor(host, given));
  return withSharedLayouts(host, given, pipeline);
}

export async function createComputePipelineAsync(
  host: Host,
  descriptor: GPUComputePipelineDescriptor,
): Promise<GPUComputePipeline> {
  const given = copyDescriptor(descriptor);
  const pipeline = await host.device.createComputePipelineAsync(nativeDescriptor(host, given));
  return withSharedLayouts(host, given, pipeline);
}
