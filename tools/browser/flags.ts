import { existsSync } from 'node:fs';

export type AdapterKind = 'gpu' | 'cpu';

const commonFlags = [
  '--enable-unsafe-webgpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // For the tests that count what is still held.
  '--js-flags=--expose-gc',
];

// With the first of these alone, presenting to a canvas loses the device.
const cpuFlags = [
  '--use-webgpu-adapter=swiftshader',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
];

const linuxGpuFlags = [
  '--enable-features=Vulkan',
  '--use-angle=vulkan',
  '--disable-vulkan-surface',
];

export function browserFlags(kind: AdapterKind): string[] {
  const gpuFlags = ['--enable-gpu', ...(process.platform === 'linux' ? linuxGpuFlags : [])];
  return [
    ...commonFlags,
    ...(kind === 'cpu' ? cpuFlags : gpuFlags),
    // Chromium refuses to start its sandbox as root.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ...(process.env.FRAGOPS_BROWSER_FLAGS?.split(/\s+/).filter(Boolean) ?? []),
  ];
}

/** Spares a launch on a Linux machine that plainly has no GPU. */
function mayHaveGpu(): boolean {
  const deviceFiles = ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'];
  return process.platform !== 'linux' || deviceFiles.some((path) => existsSync(path));
}

/** The kinds of adapter to try, in order, as FRAGOPS_ADAPTER allows. */
export function adapterKinds(): AdapterKind[] {
  const setting = process.env.FRAGOPS_ADAPTER;
  if (setting === 'cpu' || setting === 'gpu') return [setting];
  if (setting) throw new Error(`FRAGOPS_ADAPTER is "${setting}". Use cpu or gpu, or unset it.`);
  return mayHaveGpu() ? ['gpu', 'cpu'] : ['cpu'];
}
