import { SHADER_STAGE } from './flags.js';
import { LazyPipeline } from './lazy-pipeline.js';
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

export class Kernel extends LazyPipeline<GPUComputePipeline> {
  readonly layout: GPUBindGroupLayout;
  readonly userLayout: GPUBindGroupLayout | undefined;

  constructor(cache: KernelCache, source: KernelSource) {
    const { device } = cache;
    super(device, {
      create: () => device.createComputePipeline(this.#describe(device, source)),
      createAsync: () => device.createComputePipelineAsync(this.#describe(device, source)),
    });
    this.layout = cache.ownLayout(source.storage, SHADER_STAGE.compute);
    this.userLayout = source.userEntries?.length ? cache.layout(source.userEntries) : undefined;
  }

  #describe(device: GPUDevice, source: KernelSource): GPUComputePipelineDescriptor {
    const label = `fragops ${source.label}`;
    const bindGroupLayouts = this.userLayout ? [this.layout, this.userLayout] : [this.layout];
    const module = device.createShaderModule({ label, code: source.code });
    return {
      label,
      layout: device.createPipelineLayout({ bindGroupLayouts }),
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
