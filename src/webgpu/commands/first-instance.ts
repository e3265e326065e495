// Without `indirect-first-instance`, WebGPU skips an indirect draw whose last word is not zero.
import { BUFFER_USAGE } from '../flags.js';

const label = 'fragops first instance';

/** The record is the end of its binding. */
const CODE = /* wgsl */ `
  @group(0) @binding(0) var<storage> given: array<u32>;
  @group(0) @binding(1) var<storage, read_write> drawn: array<u32>;
  @compute @workgroup_size(1) fn main() {
    let end = arrayLength(&given);
    let count = arrayLength(&drawn);
    for (var word = 0u; word < count; word++) {
      drawn[word] = select(0u, given[end - count + word], given[end - 1u] == 0u);
    }
  }`;

const kernels = new WeakMap<GPUDevice, GPUComputePipeline>();

/** A buffer that gets the record of a draw, or zeros if the draw has a first instance. */
export function withoutFirstInstance(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  buffer: GPUBuffer,
  offset: number,
  words: number,
): GPUBuffer {
  const kernel =
    kernels.get(device) ??
    device.createComputePipeline({
      label,
      layout: 'auto',
      compute: { module: device.createShaderModule({ label, code: CODE }) },
    });
  kernels.set(device, kernel);
  const drawn = device.createBuffer({ label, size: 4 * words, usage: BUFFER_USAGE.STORAGE });
  const skipped = offset % device.limits.minStorageBufferOffsetAlignment;
  const entries = [
    { binding: 0, resource: { buffer, offset: offset - skipped, size: skipped + 4 * words } },
    { binding: 1, resource: { buffer: drawn } },
  ];
  const pass = encoder.beginComputePass({ label });
  pass.setPipeline(kernel);
  pass.setBindGroup(0, device.createBindGroup({ layout: kernel.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(1);
  pass.end();
  return drawn;
}
