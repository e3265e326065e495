export interface AttachmentDescriptor {
  label?: string;
  /** Width, height and layers. */
  size: GPUExtent3D;
  format: GPUTextureFormat;
  /** 1, 2, 4, 8 or 16. Default 1. */
  sampleCount?: number;
}

/** Samples in the order layer, row, column, sample, component. */
export type SampleArray =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array;

export interface AspectOptions {
  /** Needed only for a format that has both depth and stencil. */
  aspect?: GPUTextureAspect;
}

/** An image that passes draw into. It starts as zeros. */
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
  destroy(): void;
}

export interface ShaderModuleDescriptor {
  label?: string;
  code: string;
}

export interface CompilationMessage {
  readonly type: GPUCompilationMessageType;
  readonly message: string;
  readonly lineNum: number;
  readonly linePos: number;
  readonly offset: number;
  readonly length: number;
}

export interface ShaderModule {
  readonly label: string;
  /** The compiler's messages, at the lines and columns of the code as it was given. */
  getCompilationInfo(): Promise<{ readonly messages: readonly CompilationMessage[] }>;
}

export interface BindGroupLayout {
  readonly __brand: 'BindGroupLayout';
  readonly label: string;
}

export interface PipelineLayoutDescriptor {
  label?: string;
  bindGroupLayouts: Iterable<BindGroupLayout | null | undefined>;
}

export interface PipelineLayout {
  readonly __brand: 'PipelineLayout';
  readonly label: string;
}

export interface BindGroupDescriptor {
  label?: string;
  layout: BindGroupLayout;
  entries: Iterable<GPUBindGroupEntry>;
}

export interface BindGroup {
  readonly __brand: 'BindGroup';
  readonly label: string;
}

export interface RenderPipeline {
  readonly label: string;
  getBindGroupLayout(index: number): BindGroupLayout;
}

export interface QuerySetDescriptor {
  label?: string;
  type: 'occlusion';
  count: number;
}

export interface QuerySet {
  readonly label: string;
  readonly type: 'occlusion';
  readonly count: number;
  /** The exact sample count of each query, after the work submitted so far. */
  read(): Promise<BigUint64Array>;
  destroy(): void;
}
