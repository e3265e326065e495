/** Counts the objects of a device that something still holds, and that are not destroyed. */

/** The test runners start V8 with --expose-gc. */
declare const gc: () => void;

const CREATORS = [
  ...['createBuffer', 'createTexture', 'createSampler', 'createQuerySet', 'createShaderModule'],
  ...['createBindGroup', 'createBindGroupLayout', 'createPipelineLayout', 'createCommandEncoder'],
  ...['createComputePipeline', 'createRenderPipeline'],
] as const;

interface Made {
  creator: string;
  bytes: number;
  object: WeakRef<object>;
}

/** Patches the device for good. The result has a count for each creator, and the buffers' bytes. */
export function startCensus(device: GPUDevice): () => Promise<Record<string, number>> {
  const alive = new Set<Made>();
  for (const creator of CREATORS) {
    const create = (device[creator] as (descriptor: unknown) => Partial<GPUBuffer>).bind(device);
    const watched = (descriptor: unknown) => {
      const object = create(descriptor);
      const made = { creator, bytes: object.size ?? 0, object: new WeakRef(object) };
      const destroy = object.destroy?.bind(object);
      if (destroy) object.destroy = () => (alive.delete(made), destroy());
      alive.add(made);
      return object;
    };
    Object.assign(device, { [creator]: watched });
  }

  return async () => {
    await device.queue.onSubmittedWorkDone();
    // An object that a native one holds is freed a round after it.
    for (let round = 0; round < 3; round++) {
      await new Promise((resolve) => setTimeout(resolve, 10));
      gc();
    }
    const counts: Record<string, number> = { bytes: 0 };
    for (const { creator, bytes, object } of alive) {
      if (!object.deref()) continue;
      counts[creator] = (counts[creator] ?? 0) + 1;
      counts.bytes! += bytes;
    }
    return counts;
  };
}
