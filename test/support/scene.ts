/**
 * A scene is plain data that fragops, the native pipeline and the reference can each draw.
 *
 * @example
 * const size = [8, 8] as const;
 * const { attachments, counts } = await runOnFragops(sharedRasterizer(device), {
 *   size,
 *   attachments: { color: { format: 'rgba8unorm' } },
 *   passes: [{
 *     colors: [{ attachment: 'color', clear: [0, 0, 0, 1] }],
 *     draws: [{
 *       vertices: quad(size, { x: 0.5, y: 0.5, width: 7, height: 7 }, { color: [0, 0, 1, 1] }),
 *       state: { rasterizationSamples: 4, coverageModulation: { mode: 'rgb' } },
 *       dynamic: ['coverageModulation'],
 *       query: 0,
 *     }],
 *   }],
 * });
 */
import type { DynamicStateName } from 'fragops';
import type { PassTransform, PixelTrace, Rectangle, ResolveMode, SampleArray } from 'fragops';
import type { RateImage } from '../reference/rates/rate-image.js';
import type { DrawState, SettableState, Vector4 } from '../reference/state.js';
import type { FragmentStage } from './shaders/fragment-stage.js';
import type { VertexOutputName } from './shaders/vertex-outputs.js';

export type Size = readonly [width: number, height: number];

export const ASPECTS = ['color', 'depth', 'stencil'] as const;
export type Aspect = (typeof ASPECTS)[number];
export type ByAspect<T> = Partial<Record<Aspect, T>>;

export interface SceneAttachment {
  format: GPUTextureFormat;
  /** Default 1. */
  sampleCount?: number;
  /** Default 1. */
  layers?: number;
  /** Written before the first pass. Default: zeros. */
  contents?: ByAspect<SampleArray>;
}

export interface SceneRateImage extends RateImage {
  /** A `GPUTexture` in place of an attachment. */
  isTexture?: boolean;
}

export interface Vertex {
  /** In clip space. */
  position: Vector4;
  color: Vector4;
}

/** The pass always gives the viewports and the blend constant. */
export type DynamicKey = Exclude<
  keyof SettableState,
  'viewport' | 'otherViewports' | 'blendConstant'
>;

export interface Draw {
  vertices: readonly Vertex[];
  /** `RESTART_INDEX` restarts a strip or a fan. */
  indices?: readonly number[];
  /** Default 'uint16'. */
  indexFormat?: GPUIndexFormat;
  /** For each instance, a factor for each component of the position. Default: one, unscaled. */
  instances?: readonly Vector4[];
  firstInstance?: number;
  /** The draw takes its arguments from a buffer. */
  isIndirect?: boolean;
  /** Neighbours with this that differ only in their geometry become one multi-draw. */
  isMultiDraw?: boolean;
  vertexOutputs?: readonly VertexOutputName[];
  shadingRateImage?: SceneRateImage;
  /** Default: the first vertex's colour at location 0. Null for no fragment shader. */
  fragment?: FragmentStage | null;
  /** With no fragment shader, the pipeline still lists the pass's colour attachments. */
  hasTargets?: boolean;
  /** The words of the uniform buffer at group 0, binding 0. */
  uniforms?: readonly number[];
  /** Default: every operation off, and as many samples as the attachments have. */
  state?: Partial<DrawState>;
  /** The members of `state` that the pass sets. The pipeline then holds other values for them. */
  dynamic?: readonly DynamicKey[];
  /** Lists only these names of `dynamic` in the pipeline, which then holds the true values. */
  listedNames?: readonly DynamicStateName[];
  /** For a feature that is off, the pass sets its switch and leaves its values unset. */
  setsOnlyWhatIsOn?: boolean;
  /** The occlusion query that counts this draw. Neighbours may share one. Each view takes a slot. */
  query?: number;
}

export interface ColorUse {
  attachment: string;
  clear?: Vector4;
  resolveTo?: string;
  resolveMode?: ResolveMode;
}

export interface DepthStencilUse {
  attachment: string;
  clearDepth?: number;
  clearStencil?: number;
  resolveTo?: string;
  depthResolveMode?: ResolveMode | 'none';
  stencilResolveMode?: Exclude<ResolveMode, 'average'> | 'none';
}

/** Attachments go by name. One that is not cleared is loaded. */
export interface ScenePass {
  colors?: (ColorUse | null)[];
  depthStencil?: DepthStencilUse;
  renderArea?: Rectangle;
  trace?: { x: number; y: number; layer?: number };
  viewMask?: number;
  transform?: PassTransform;
  renderToSingleSampled?: { count: number };
  fragmentShadingRateAttachment?: { image: SceneRateImage; texelSize: Size };
  fragmentDensityMap?: SceneRateImage;
  draws: Draw[];
}

export interface Scene {
  /** Of the attachments. A pass's transform may turn the size that its draws see. */
  size: Size;
  attachments: Record<string, SceneAttachment>;
  /** The length of the storage buffer at group 0, binding 1. It starts as zeros. */
  storageWords?: number;
  passes: ScenePass[];
}

export interface SceneResult {
  attachments: Record<string, ByAspect<SampleArray>>;
  /** By query. */
  counts: number[];
  storage: Uint32Array;
  /** By pass. */
  traces: (PixelTrace | undefined)[];
}
