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
  /** Default true. If not, it reads its parameters from the scratch, and has no binding 0. */
  readonly bindsParameters?: boolean;
}

/** Nothing of it reaches the device before it compiles, or a layout is asked for. */
export class Kernel extends LazyPipeline<GPUComputePipeline> {
  readonly label: string;
  readonly bindsParameters: boolean;
  readonly #cache: KernelCache;
  readonly #source: KernelSource;
  #layout: GPUBindGroupLayout | undefined;

  constructor(cache: KernelCache, source: KernelSource) {
    const { device } = cache;
    super(device, {
      create: () => device.createComputePipeline(this.#describe(device)),
      createAsync: () => device.createComputePipelineAsync(this.#describe(device)),
    });
    this.label = source.label;
    this.bindsParameters = source.bindsParameters ?? true;
    this.#cache = cache;
    this.#source = source;
  }

  get layout(): GPUBindGroupLayout {
    const { storage } = this.#source;
    return (this.#layout ??= this.#cache.ownLayout(
      storage,
      SHADER_STAGE.compute,
      this.bindsParameters,
    ));
  }

  get userLayout(): GPUBindGroupLayout | undefined {
    const { userEntries } = this.#source;
    return userEntries?.length ? this.#cache.layout(userEntries) : undefined;
  }

  /** Has the device check the code, which takes a small part of the time to compile it. */
  check(): void {
    if (this.isCompiled) this.compileAndCheck();
    else this.#createModule();
  }

  #createModule(): GPUShaderModule {
    const { label, code } = this.#source;
    return this.#cache.device.createShaderModule({ label: `fragops ${label}`, code });
  }

  #describe(device: GPUDevice): GPUComputePipelineDescriptor {
    const { layout, userLayout } = this;
    const bindGroupLayouts = userLayout ? [layout, userLayout] : [layout];
    const module = this.#createModule();
    return {
      label: `fragops ${this.label}`,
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
  /** Those of fast paths that a draw has done without. */
  readonly wanted = new Set<Kernel>();
  /** While it is set, a new pipeline's kernels wait for their first use. */
  postponesCompiles = false;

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

  /** In the background. A kernel that fails stays without a pipeline, and its path unused. */
  compileWanted(): void {
    for (const kernel of this.wanted) kernel.compileInBackground();
    this.wanted.clear();
  }

  layout(entries: readonly GPUBindGroupLayoutEntry[]): GPUBindGroupLayout {
    const key = JSON.stringify(entries);
    return this.#layouts.get(key, () => this.device.createBindGroupLayout({ entries }));
  }

  /** Of the native pipelines that copy samples into a texture. */
  copyLayout(): GPUBindGroupLayout {
    return this.ownLayout(['read-only-storage'], SHADER_STAGE.fragment);
  }

  ownLayout(
    storage: KernelSource['storage'],
    visibility: number,
    bindsParameters = true,
  ): GPUBindGroupLayout {
    return this.layout([
      ...(bindsParameters ? [{ binding: 0, visibility, buffer: { hasDynamicOffset: true } }] : []),
      ...storage.map((type, index) => ({ binding: index + 1, visibility, buffer: { type } })),
    ]);
  }
}
