import type { CullMode, LogicOp, PixelTrace, Rectangle, SampleArray, Viewport } from 'fragops';

/** What a context can draw to. */
export type Canvas = HTMLCanvasElement | OffscreenCanvas;

/** The options of {@link recordFrame}. */
export interface RecordOptions {
  /** A pixel of the last pass, or of `size`. Its centre is scaled to each other pass's size. */
  x: number;
  y: number;
  /**
   * The picture that `x` and `y` lie in, such as a canvas or a shadow map. Without it, the frame's
   * submissions wait until its last pass is known: until `draw` ends, a pass draws to a canvas, or a
   * buffer is mapped.
   */
  size?: { width: number; height: number };
  /** Of each pass that has several layers or views. A pass with fewer gives its last. Default 0. */
  layer?: number;
  /** The longest side of a thumbnail, up to 1024. Default 128. */
  thumbnailSize?: number;
  /** Called as each pass is submitted, which tells a `draw` that only waits when a frame is over. */
  onPass?: (pass: SubmittedPass) => void;
  /** Called when the frame needs another kernel, and when one has compiled. */
  onProgress?: (progress: CompileProgress) => void;
}

/** Counts the kernels that were not ready before. */
export interface CompileProgress {
  compiled: number;
  total: number;
}

/** What is known of a render pass before it has run. */
export interface SubmittedPass {
  label: string;
  width: number;
  height: number;
  /** The canvas that it draws or resolves into. */
  canvas: Canvas | null;
}

/** What {@link recordFrame} gives. */
export interface FrameRecord {
  /** The render passes that were both begun and submitted during `draw`, in the order they ran. */
  passes: PassRecord[];
  /**
   * Under `passes: 'extended'`, those that ran natively all the same, as the kernels refused them.
   * The size is 0 where a pass draws to textures of the plain device.
   */
  skipped: (SubmittedPass & { reason: string })[];
}

/** One render pass. Coordinates are the program's, whatever the pass's `transform`. */
export interface PassRecord extends SubmittedPass {
  /** The traced pixel. A pass with a `trace` member of its own keeps that one. */
  pixel: { x: number; y: number; layer: number };
  /** A fragment's `draw` is an index into `draws`. */
  trace: PixelTrace;
  /** The triangles that lie over the pixel's centre, but were culled, or clipped away there. */
  culled: CulledTriangles;
  /** Row by row, the fragments that rasterization made at each pixel of the traced layer. */
  readonly overdraw: Uint32Array;
  /** Each draw call, those of bundles and empty ones too. A multi-draw is one call. */
  draws: DrawRecord[];
  /** The colour attachments by location, and then depth and stencil. */
  targets: TargetRecord[];
}

/** Why a triangle made no fragment at a pixel that it lies over. */
export type CullReason =
  | 'back-facing'
  | 'front-facing'
  | 'near-plane'
  | 'far-plane'
  | 'outside-viewport'
  | 'clip-distance'
  | 'cull-distance';

/** One of {@link CulledTriangles}. It is numbered as a traced fragment is. */
export interface CulledTriangle {
  draw: number;
  instance: number;
  primitive: number;
  reason: CullReason;
  /** Its z / w at the pixel. Clipping keeps 0 to 1. */
  depth: number;
  /** The clip positions of its three vertices. */
  positions: number[][];
}

/** The triangles that explain a pixel where nothing was drawn. */
export interface CulledTriangles {
  /** By draw, instance and primitive. */
  triangles: CulledTriangle[];
  /** True if there were more than `limits.maxTraceFragments`. */
  truncated: boolean;
}

/** The counters of a `'pipeline-statistics'` query, for one draw call. */
export interface DrawStatistics {
  /** The points, lines or triangles of all its instances and views. */
  primitives: number;
  /** Those that were dropped whole: by their facing, for having no area, or as out of view. */
  culledPrimitives: number;
  /** What rasterization made, before the scissor and every other test. */
  fragments: number;
  /** Without helpers. Unless the shader asks for early tests, hidden fragments count too. */
  fragmentShaderInvocations: number;
  /** As an occlusion query counts them. */
  samplesPassed: number;
}

/** One draw call. */
export interface DrawRecord {
  /** Its label. */
  pipeline: string;
  /** Those of the encoder, the pass and the bundle, outermost first. */
  debugGroups: string[];
  statistics: DrawStatistics;
  /** Draws with the same state may share this object. */
  state: RecordedState;
}

/** The stencil state of one facing. */
export interface RecordedStencilFace extends Required<GPUStencilFaceState> {
  reference: number;
  readMask: number;
  writeMask: number;
}

/** How a draw writes one colour attachment. */
export interface RecordedColorTarget {
  /** Null if it does not blend, or has an advanced equation. */
  blend: { color: Required<GPUBlendComponent>; alpha: Required<GPUBlendComponent> } | null;
  /** The name of its advanced blend equation. */
  advancedBlend: string | null;
  /** `GPUColorWrite` flags. 0 if its writes are turned off. */
  writeMask: number;
}

/** The values that a draw's operations used, static or dynamic. Null stands for one that is off. */
export interface RecordedState {
  topology: string;
  cullMode: CullMode;
  frontFace: GPUFrontFace;
  /** One, unless the pipeline has several viewports. */
  viewports: Required<Viewport>[];
  /** By viewport, and cut to the render area. */
  scissors: Rectangle[];
  exclusiveScissors: (Rectangle | null)[];
  discardRectangles: { mode: 'inclusive' | 'exclusive'; rectangles: Rectangle[] } | null;
  /** Of rasterization. */
  sampleCount: number;
  /** Of the traced pixel's samples, in pixels from its top left corner. */
  sampleLocations: [x: number, y: number][];
  sampleMask: number;
  hasFragmentShader: boolean;
  /** Its alpha is that of `outputs[0]`. */
  alphaToCoverage: boolean;
  depthBounds: [min: number, max: number] | null;
  stencil: { front: RecordedStencilFace; back: RecordedStencilFace } | null;
  depth: { compare: GPUCompareFunction; writeEnabled: boolean } | null;
  /** By location. */
  targets: (RecordedColorTarget | null)[];
  blendConstant: number[];
  logicOp: LogicOp | null;
}

/** Samples in the order row, column, sample, component, each as `Attachment.read` gives it. */
export interface TargetImage {
  width: number;
  height: number;
  sampleCount: number;
  data: SampleArray;
}

/** One aspect of an attachment as its pass left it, before any resolve or discard. */
export interface TargetRecord {
  /** Its texture's. */
  label: string;
  aspect: 'color' | 'depth' | 'stencil';
  /** Null for depth and stencil. */
  location: number | null;
  format: GPUTextureFormat;
  sampleCount: number;
  /** The order of a sample's components, such as `'bgra'`. Depth is `'d'` and stencil `'s'`. */
  components: string;
  /** By component, what stands for 1 in a normalized colour format. Otherwise null. */
  unit: number[] | null;
  /** The whole layer, from sample 0 of evenly spaced pixels. It is never larger than the pass. */
  thumbnail: TargetImage;
  /** Every sample of up to 15x15 pixels round the traced one. `x` and `y` are its first pixel. */
  patch: TargetImage & { x: number; y: number };
}
