import { catchingErrors } from './error-scope.js';

export interface PipelineMaker<Pipeline> {
  create(): Pipeline;
  createAsync(): Promise<Pipeline>;
}

/** A pipeline of the device, which compiles once something asks for it. */
export class LazyPipeline<Pipeline extends GPUPipelineBase = GPUPipelineBase> {
  readonly #device: GPUDevice;
  readonly #maker: PipelineMaker<Pipeline>;
  #pipeline: Pipeline | undefined;
  #compilation: Promise<void> | undefined;

  constructor(device: GPUDevice, maker: PipelineMaker<Pipeline>) {
    this.#device = device;
    this.#maker = maker;
  }

  get isCompiled(): boolean {
    return this.#pipeline !== undefined;
  }

  /** Compiles now, unless `compileAsync` has finished. */
  compile(): Pipeline {
    return (this.#pipeline ??= this.#maker.create());
  }

  /** As `compile`, but a faulty pipeline gives the device's error each time, and not just once. */
  compileAndCheck(): void {
    if (this.#pipeline) this.#pipeline.getBindGroupLayout(0);
    else this.compile();
  }

  /** Rejects with the compiler's message, which then reaches no error scope of the user's. */
  compileAsync(): Promise<void> {
    return (this.#compilation ??= this.#startCompilation());
  }

  /** If that fails, it stays uncompiled. */
  compileInBackground(): void {
    this.compileAsync().catch(() => undefined);
  }

  async #startCompilation(): Promise<void> {
    const { result, error } = catchingErrors(this.#device, () => {
      if (!this.#pipeline) return this.#maker.createAsync();
      this.compileAndCheck();
      return Promise.resolve(this.#pipeline);
    });
    const [cause] = await Promise.all([error, Promise.allSettled([result])]);
    if (cause) throw new Error(cause.message);
    const pipeline = await result;
    this.#pipeline ??= pipeline;
  }
}

export type LazyRenderPipeline = LazyPipeline<GPURenderPipeline>;

export function lazyRenderPipeline(
  device: GPUDevice,
  describe: () => GPURenderPipelineDescriptor,
): LazyRenderPipeline {
  return new LazyPipeline(device, {
    create: () => device.createRenderPipeline(describe()),
    createAsync: () => device.createRenderPipelineAsync(describe()),
  });
}
