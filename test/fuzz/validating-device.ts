import { TooCostly } from './random.js';

const MAX_BYTES = 2 ** 29;

/**
 * Patches a device of the test's own, so that it checks every kernel and command but compiles only
 * an empty kernel. Returns a function that frees the buffers made since it was last called.
 */
export function onlyValidate(device: GPUDevice): () => void {
  const module = device.createShaderModule({ code: '@compute @workgroup_size(1) fn main() {}' });
  const createPipeline = device.createComputePipeline.bind(device);
  device.createComputePipeline = ({ layout }) => createPipeline({ layout, compute: { module } });

  const buffers: GPUBuffer[] = [];
  let bytes = 0;
  const createBuffer = device.createBuffer.bind(device);
  device.createBuffer = (descriptor) => {
    if ((bytes += descriptor.size) > MAX_BYTES) throw new TooCostly();
    const buffer = createBuffer(descriptor);
    buffers.push(buffer);
    return buffer;
  };
  return () => {
    for (const buffer of buffers.splice(0)) buffer.destroy();
    bytes = 0;
  };
}
