import { assert } from 'chai';

interface Passes {
  render: string[];
  compute: string[];
  kernels: Set<string>;
}

/** The labels of what reaches a plain device while `work` runs. */
export async function watchNative(device: GPUDevice, work: (passes: Passes) => Promise<void>) {
  const passes: Passes = { render: [], compute: [], kernels: new Set() };
  const createEncoder = device.createCommandEncoder.bind(device);
  device.createCommandEncoder = (descriptor) => {
    const encoder = createEncoder(descriptor);
    const beginRender = encoder.beginRenderPass.bind(encoder);
    const beginCompute = encoder.beginComputePass.bind(encoder);
    encoder.beginRenderPass = (pass) => {
      passes.render.push(pass.label ?? '');
      return beginRender(pass);
    };
    encoder.beginComputePass = (given) => {
      passes.compute.push(given?.label ?? '');
      const pass = beginCompute(given);
      const setPipeline = pass.setPipeline.bind(pass);
      pass.setPipeline = (pipeline) => {
        passes.kernels.add(pipeline.label);
        return setPipeline(pipeline);
      };
      return pass;
    };
    return encoder;
  };
  await work(passes).finally(() => Reflect.deleteProperty(device, 'createCommandEncoder'));
  return passes;
}

export function expectOnlyKernelsDrew({ render, kernels }: Passes) {
  assert.match([...kernels].join(), /fragops fragment stage/, 'the kernels that ran');
  const foreign = render.filter(
    (label) => !/^fragops (copy out|store texture|prepare textures)$/.test(label),
  );
  assert.deepEqual(foreign, [], 'native render passes that may rasterize');
}
