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
import type { PixelTrace, Rectangle, SampleArray } from 'fragops';
import type { DrawState, SettableState, Vector4 } from '../reference/state.js';
import type { FragmentStage } from './shaders/fragment-stage.js';

export type Size = readonly [width: number, height: number];

export const ASPECTS = ['color', 'depth', 'stencil'] as const;
export type Aspect = (typeof ASPECTS)[number];
export type ByAspect<T> = Partial<Record<Aspect, T>>;

export interface SceneAttachment {
  format: GPUTextureFormat;
  /** Default 1. */
  sampleCount?: number;
  /** Written before the first pass. Default: zeros. */
  contents?: ByAspect<SampleArray>;
}

export interface Vertex {
  /** In clip space. */
  position: Vector4;
  color: Vector4;
}

/** The pass always gives the viewport and the blend constant. */
export type DynamicKey = Exclude<keyof SettableState, 'viewport' | 'blendConstant'>;

export interface Draw {
  vertices: readonly Vertex[];
  indices?: readonly number[];
  /** Default 'uint16'. */
  indexFormat?: GPUIndexFormat;
  /** For each instance, a factor for each component of the position. Default: one, unscaled. */
  instances?: readonly Vector4[];
  firstInstance?: number;
  /** Default: the first vertex's colour at location 0. Null for no fragment shader. */
  fragment?: FragmentStage | null;
  /** The words of the uniform buffer at group 0, binding 0. */
  uniforms?: readonly number[];
  /** Default: every operation off, and as many samples as the attachments have. */
  state?: Partial<DrawState>;
  /** The members of `state` that the pass sets. The pipeline then holds other values for them. */
  dynamic?: readonly DynamicKey[];
  /** The occlusion query that counts this draw. Neighbouring draws may share one. */
  query?: number;
}

/** Attachments go by name. One that is not cleared is loaded. */
export interface ScenePass {
  colors?: ({ attachment: string; clear?: Vector4; resolveTo?: string } | null)[];
  depthStencil?: { attachment: string; clearDepth?: number; clearStencil?: number };
  renderArea?: Rectangle;
  trace?: { x: number; y: number };
  draws: Draw[];
}

export interface Scene {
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
