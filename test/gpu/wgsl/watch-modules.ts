import { expect } from 'chai';

export interface WatchedModule {
  readonly code: string;
  readonly module: GPUShaderModule;
}

/** Patches a device of the test's own. The list gains each module that the device is given. */
export function watchModules(device: GPUDevice): WatchedModule[] {
  const watched: WatchedModule[] = [];
  const create = device.createShaderModule.bind(device);
  device.createShaderModule = (descriptor) => {
    const module = create(descriptor);
    watched.push({ code: descriptor.code, module });
    return module;
  };
  return watched;
}

export const kernelsAmong = (watched: readonly WatchedModule[]) =>
  watched.filter(({ code }) => code.includes('@compute'));

/** Empties the list. What the user's own module provokes does not count. */
export async function expectSilentKernels(watched: WatchedModule[]) {
  const kernels = kernelsAmong(watched.splice(0));
  expect(kernels, 'the kernels').to.not.have.length(0);
  for (const { code, module } of kernels) {
    const { messages } = await module.getCompilationInfo();
    const texts = messages.map(
      (it) => `${it.message} at: ${code.slice(it.offset, it.offset + 80)}`,
    );
    expect(texts.join('\n'), "the compiler's messages").to.equal('');
  }
}

/** Patches a device of the test's own, so that its kernels get the bypasses round their branches. */
export function passForSwiftShader(device: GPUDevice): void {
  Object.defineProperty(device, 'adapterInfo', { value: { architecture: 'swiftshader' } });
}
