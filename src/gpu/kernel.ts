import { catchingErrors } from './error-scope.js';
import { SHADER_STAGE } from './flags.js';
import { RecentCache } from './recent-cache.js';

/**
 * Group 0 of a kernel has its parameters at binding 0 and its storage buffers after that. Group 1
 * has the resources of the user's shader.
 */
export interface KernelSource {
  readonly label: string;
  readonly code: string;
  readonly storage: readonly ('storage' | 'read-only-storage')[];
  readonly userEntries?: readonly GPUBindGroupLayoutEntry[];
}

export class Kernel {
  readonly layout: GPUBindGroupLayout;
  readonly userLayout: GPUBindGroupLayout | undefined;
  readonly #device: GPUDevice;
  readonly #source: KernelSource;
  #pipeline: GPUComputePipeline | undefined;
  #compilation: Promise<void> | undefined;

  constructor(cache: KernelCache, source: KernelSource) {
    this.#device = cache.device;
    this.#source = source;
    this.layout = cache.ownLayout(source.storage, SHADER_STAGE.compute);
    this.userLayout = source.userEntries?.length ? cache.layout(source.userEntries) : undefined;
  }

  /** Compiles now, unless `compileAsync` has finished. */
  compile(): GPUComputePipeline {
    return (this.#pipeline ??= this.#device.createComputePipeline(this.#descriptor()));
  }

  /** As `compile`, but a faulty kernel gives the device's error each time, and not just once. */
  compileAndCheck(): void {
    if (this.#pipeline) this.#pipeline.getBindGroupLayout(0);
    else this.compile();
  }

  /** Rejects with the compiler's message, which then reaches no error scope of the user's. */
  compileAsync(): Promise<void> {
    return (this.#compilation ??= this.#startCompilation());
  }

  async #startCompilation(): Promise<void> {
    const { result, error } = catchingErrors(this.#device, () => {
      if (!this.#pipeline) return this.#device.createComputePipelineAsync(this.#descriptor());
      this.compileAndCheck();
      return Promise.resolve(this.#pipeline);
    });
    const [cause] = await Promise.all([error, Promise.allSettled([result])]);
    if (cause) throw new Error(cause.message);
    const pipeline = await result;
    this.#pipeline ??= pipeline;
  }

  #descriptor(): GPUComputePipelineDescriptor {
    const label = `fragops ${this.#source.label}`;
    const bindGroupLayouts = this.userLayout ? [this.layout, this.userLayout] : [this.layout];
    const module = this.#device.createShaderModule({ label, code: this.#source.code });
    return {
      label,
      layout: this.#device.createPipelineLayout({ bindGroupLayouts }),
      compute: { module, entryPoint: 'main' },
    };
  }
}

const CACHED_KERNELS = 256;
const caches = new WeakMap<GPUDevice, KernelCache>();

/** Equal sources share a kernel, among all the rasterizers of a device. */
export class KernelCache {
  readonly #kernels = new RecentCache<Kernel>(CACHED_KERNELS);
  readonly #layouts = new RecentCache<GPUBindGroupLayout>(CACHED_KERNELS);
  readonly #named = new Map<string, unknown>();

  private constructor(readonly device: GPUDevice) {}

  static of(device: GPUDevice): KernelCache {
    const cache = caches.get(device) ?? new KernelCache(device);
    caches.set(device, cache);
    return cache;
  }

  kernel(source: KernelSource): Kernel {
    const key = JSON.stringify(source.userEntries) + source.code;
    return this.#kernels.get(key, () => new Kernel(this, source));
  }

  /** For what holds no user code, and so comes in few enough kinds to keep for good. */
  named<Value>(name: string, create: () => Value): Value {
    if (!this.#named.has(name)) this.#named.set(name, create());
    return this.#named.get(name) as Value;
  }

  layout(entries: readonly GPUBindGroupLayoutEntry[]): GPUBindGroupLayout {
    const key = JSON.stringify(entries);
    return this.#layouts.get(key, () => this.device.createBindGroupLayout({ entries }));
  }

  ownLayout(storage: KernelSource['storage'], visibility: number): GPUBindGroupLayout {
    return this.layout([
      { binding: 0, visibility, buffer: { hasDynamicOffset: true } },
      ...storage.map((type, index) => ({ binding: index + 1, visibility, buffer: { type } })),
    ]);
  }
}
