/** A device of a new adapter, since an adapter gives only one. */
export async function requestDevice(
  descriptor?: GPUDeviceDescriptor,
): Promise<{ adapter: GPUAdapter; device: GPUDevice }> {
  const adapter = await navigator.gpu.requestAdapter();
  if (!adapter) throw new Error('WebGPU offers no adapter.');
  const device = await adapter.requestDevice(descriptor);
  // Deno 2.9 aborts if this is first read after the adapter has been collected.
  void device.adapterInfo;
  return { adapter, device };
}
