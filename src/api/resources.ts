/** Every format takes every sample count. */
export interface AttachmentDescriptor {
  label?: string;
  /** Width, height and layers. */
  size: GPUExtent3D;
  /**
   * Any colour format that WebGPU can render to, the snorm and 16-bit normalized ones, or any of
   * the six depth and stencil formats.
   */
  format: GPUTextureFormat;
  /** 1, 2, 4, 8 or 16. Default 1. */
  sampleCount?: number;
}

/** Samples in the order layer, row, column, sample, component. */
export type SampleArray =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array;

/** Chooses what `read` and `write` work on. */
export interface AspectOptions {
  /** A format that has both depth and stencil needs `'depth-only'` or `'stencil-only'`. */
  aspect?: GPUTextureAspect;
}

/** An image that passes draw into. It lives in storage buffers, and starts as zeros. */
export interface Attachment {
  readonly label: string;
  readonly width: number;
  readonly height: number;
  readonly depthOrArrayLayers: number;
  readonly format: GPUTextureFormat;
  readonly sampleCount: number;
  /**
   * Reads every sample, after the work submitted so far. Normalized and integer colour comes as
   * integers of the component's width, float colour and depth as floats, and stencil as bytes.
   * Components are in the order of the format's name, so `bgra8unorm` gives blue first.
   */
  read(options?: AspectOptions): Promise<SampleArray>;
  /** The inverse of `read`. It is queued like `GPUQueue.writeBuffer`. */
  write(data: SampleArray, options?: AspectOptions): void;
  /** Frees the memory. Submit the passes that use it first. */
  destroy(): void;
}

/** As `GPUShaderModuleDescriptor`. */
export interface ShaderModuleDescriptor {
  label?: string;
  /** WGSL, which may use the built-in values and functions that fragops adds. */
  code: string;
}

/** As `GPUCompilationMessage`. */
export interface CompilationMessage {
  readonly type: GPUCompilationMessageType;
  readonly message: string;
  readonly lineNum: number;
  readonly linePos: number;
  readonly offset: number;
  readonly length: number;
}

/** As `GPUCompilationInfo`. */
export interface CompilationInfo {
  readonly messages: readonly CompilationMessage[];
}

/** Shader code, for the pipelines of the rasterizer that made it. */
export interface ShaderModule {
  readonly label: string;
  /** The compiler's messages, at the lines and columns of the code as it was given. */
  getCompilationInfo(): Promise<CompilationInfo>;
}

/** In place of a `GPUBindGroupLayout`. */
export interface BindGroupLayout {
  readonly __brand: 'BindGroupLayout';
  readonly label: string;
}

/** As `GPUPipelineLayoutDescriptor`. */
export interface PipelineLayoutDescriptor {
  label?: string;
  bindGroupLayouts: Iterable<BindGroupLayout | null | undefined>;
  /** The bytes of `var<immediate>` that a shader may use. Default 0. */
  immediateSize?: number;
}

/** In place of a `GPUPipelineLayout`. */
export interface PipelineLayout {
  readonly __brand: 'PipelineLayout';
  readonly label: string;
}

/** As `GPUBindGroupDescriptor`. */
export interface BindGroupDescriptor {
  label?: string;
  layout: BindGroupLayout;
  entries: Iterable<GPUBindGroupEntry>;
}

/** In place of a `GPUBindGroup`. */
export interface BindGroup {
  readonly __brand: 'BindGroup';
  readonly label: string;
}

/**
 * In place of a `GPURenderPipeline`. Pipelines with equal shaders and static state share their
 * kernels.
 *
 * A query, a trace, a transform, a density map or rate texels below 8 pixels each need another
 * variant of the fragment kernel, which compiles when a pass first uses it.
 */
export interface RenderPipeline {
  readonly label: string;
  getBindGroupLayout(index: number): BindGroupLayout;
}

/** What a query set counts. Timestamps are the device's. */
export type QueryType = 'occlusion' | 'pipeline-statistics';

/**
 * A counter of a `'pipeline-statistics'` query. No fast path or tuning changes one.
 *
 * - `'primitives'`: points, lines and triangles. A triangle that is drawn as lines or points is three.
 * - `'culled-primitives'`: those dropped whole, by their facing, for having no area, or as out of view.
 * - `'fragments'`: what rasterization made, before the scissor and every other test.
 * - `'fragment-shader-invocations'`: without helpers. Unless the shader asks for early tests, a
 *   fragment that fails the depth or stencil test counts too.
 * - `'samples-passed'`: as an occlusion query counts them.
 */
export type PipelineStatisticName =
  | 'primitives'
  | 'culled-primitives'
  | 'fragments'
  | 'fragment-shader-invocations'
  | 'samples-passed';

/** As `GPUQuerySetDescriptor`. */
export interface QuerySetDescriptor<Type extends QueryType = 'occlusion'> {
  label?: string;
  type: Type;
  count: number;
  /**
   * The results of each `'pipeline-statistics'` query, in order, and none twice. Default: all five, as
   * {@link PipelineStatisticName} lists them.
   */
  pipelineStatistics?: Iterable<PipelineStatisticName>;
}

/** Exact 64-bit counts. An occlusion query has one: the samples that passed every test. */
export interface QuerySet<Type extends QueryType = 'occlusion'> {
  readonly label: string;
  readonly type: Type;
  readonly count: number;
  /** Empty for occlusion queries. */
  readonly pipelineStatistics: readonly PipelineStatisticName[];
  /** The results, query after query, after the work submitted so far. */
  read(): Promise<BigUint64Array>;
  destroy(): void;
}
