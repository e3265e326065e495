import { bufferOf } from '../../support/recording.js';

/** Returns a function that records one workgroup of the code, with the resource at binding 0. */
export function computePass(device: GPUDevice, code: string, resource: GPUBindingResource) {
  const module = device.createShaderModule({ code });
  const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module } });
  const layout = pipeline.getBindGroupLayout(0);
  return (encoder: GPUCommandEncoder): void => {
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout, entries: [{ binding: 0, resource }] }));
    pass.dispatchWorkgroups(1);
    pass.end();
  };
}

/** The buffer is zeros until a compute pass that `before` records fills it. */
export function writtenOnGpu(device: GPUDevice, words: number[]) {
  const code = /* wgsl */ `
    @group(0) @binding(0) var<storage, read_write> words: array<i32, ${words.length}>;
    @compute @workgroup_size(1) fn main() { words = array(${words.map((word) => word | 0)}); }`;
  const buffer = bufferOf(device, 4 * words.length);
  return { buffer, before: computePass(device, code, { buffer }) };
}
