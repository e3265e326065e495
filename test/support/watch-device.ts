/**
 * Watches what the library asks of a device. The device is patched in place for a while, since a
 * stand-in would not share its compiled kernels.
 */

type Work = () => unknown;

export async function withMembers(device: GPUDevice, members: Partial<GPUDevice>, work: Work) {
  // Dawn in Node keeps `limits` on the device itself, and a browser on its prototype.
  const own = Object.getOwnPropertyDescriptors(device);
  Object.defineProperties(device, Object.getOwnPropertyDescriptors(members));
  try {
    await work();
  } finally {
    for (const name of Object.keys(members)) {
      if (Object.hasOwn(own, name)) Object.defineProperty(device, name, own[name]);
      else Reflect.deleteProperty(device, name);
    }
  }
}

type Creator = Extract<keyof GPUDevice, `create${string}`>;

/** The descriptors that `work` passes to one method of the device. */
export async function descriptorsGiven<Name extends Creator>(
  device: GPUDevice,
  name: Name,
  work: Work,
): Promise<Parameters<GPUDevice[Name]>[0][]> {
  type Descriptor = Parameters<GPUDevice[Name]>[0];
  const descriptors: Descriptor[] = [];
  const create = device[name] as (descriptor: Descriptor) => unknown;
  const watched = (descriptor: Descriptor) => {
    descriptors.push(descriptor);
    return create.call(device, descriptor);
  };
  await withMembers(device, { [name]: watched }, work);
  return descriptors;
}

export async function countCompilations(device: GPUDevice, work: Work): Promise<number> {
  let count = 0;
  const blocking = await descriptorsGiven(device, 'createComputePipeline', async () => {
    count = (await descriptorsGiven(device, 'createComputePipelineAsync', work)).length;
  });
  return count + blocking.length;
}

/** Calls `visit` with the arguments of each dispatch that `work` records. */
export async function watchDispatches(
  device: GPUDevice,
  work: Work,
  visit: (pipeline: GPUComputePipeline, parameters: unknown[]) => void,
) {
  const watchPass = (pass: GPUComputePassEncoder) => {
    let pipeline: GPUComputePipeline;
    const setPipeline = pass.setPipeline.bind(pass);
    pass.setPipeline = (next) => setPipeline((pipeline = next));
    for (const name of ['dispatchWorkgroups', 'dispatchWorkgroupsIndirect'] as const) {
      const dispatch = pass[name];
      pass[name] = (...parameters: unknown[]) => {
        visit(pipeline, parameters);
        return Reflect.apply(dispatch, pass, parameters);
      };
    }
    return pass;
  };
  const createEncoder = device.createCommandEncoder.bind(device);
  const createCommandEncoder: typeof createEncoder = (descriptor) => {
    const encoder = createEncoder(descriptor);
    const beginPass = encoder.beginComputePass.bind(encoder);
    encoder.beginComputePass = (passDescriptor) => watchPass(beginPass(passDescriptor));
    return encoder;
  };
  await withMembers(device, { createCommandEncoder }, work);
}

export async function countDispatches(device: GPUDevice, work: Work): Promise<number> {
  let count = 0;
  await watchDispatches(device, work, () => count++);
  return count;
}

/** Has the device claim other limits than it has. */
export function withLimits(device: GPUDevice, claimed: Partial<GPUSupportedLimits>, work: Work) {
  const limits = new Proxy(device.limits, {
    get: (real, name) => Reflect.get(name in claimed ? claimed : real, name),
  });
  return withMembers(device, { limits }, work);
}

/** Has the device claim a smaller storage binding than any may, and holds `work` to the claim. */
export async function withBindingLimit(device: GPUDevice, bytes: number, work: Work) {
  const groups = await descriptorsGiven(device, 'createBindGroup', () =>
    withLimits(device, { maxStorageBufferBindingSize: bytes }, work),
  );
  for (const { resource } of groups.flatMap(({ entries }) => [...entries])) {
    const size = 'buffer' in resource ? (resource.size ?? resource.buffer.size) : 0;
    if (size > bytes) throw new Error(`A binding has ${size} bytes, over the limit of ${bytes}.`);
  }
}
