/** All that the adapter says of itself. Runtimes fill different members, and an old one has none. */
export function adapterName(device: GPUDevice): string {
  const info = device.adapterInfo as GPUAdapterInfo | undefined;
  return [info?.architecture, info?.device, info?.description].join(' ');
}

export function isSwiftShader(device: GPUDevice): boolean {
  return /swiftshader/i.test(adapterName(device));
}
