import type { Tuning } from 'fragops';
import type { MeshBuffers } from '../common/scene/mesh.js';
import type { Size } from '../common/picture.js';
import type { Contest } from './contest.js';
import type { Model, ModelName } from './models/model.js';

export interface Draw {
  mesh: MeshBuffers;
  /** The entries of bind group 0. */
  bindings: GPUBindGroupEntry[];
}

/** A frame as plain data, so that the two sides cannot differ in shader, buffers or state. */
export interface Frame {
  /** One vertex and one fragment entry point. Vertices come in `meshLayout`. */
  code: string;
  cullMode: GPUCullMode;
  /** Default 'triangle-list'. */
  topology?: GPUPrimitiveTopology;
  blend?: GPUBlendState;
  draws: Draw[];
  /** The rest is state that only fragops has. This is the shading rate. */
  fragmentSize?: number[];
  /** Samples of coverage and depth, where they are more than those of colour. */
  coverageSamples?: number;
  /** Whether the pass sets the depth, culling and write mask state, in place of the pipeline. */
  isDynamic?: boolean;
}

export interface SceneInputs {
  device: GPUDevice;
  size: Size;
  sampleCount: number;
  tuning?: Tuning;
  /** The model that the scene asked for. */
  model: Model | null;
}

/** The default export of each file in `scenes/`. The file's name is the scene's name. */
export interface Scene {
  model?: ModelName;
  /** It measures one feature, and stays out of the geometric mean. */
  isExtra?: boolean;
  /** It uses a document, and so runs only in the browser. */
  needsPage?: boolean;
  /** What fragops is timed against, if not the same frame on the native pipeline. */
  baseline?: string;
  /** In pixels, how far edges rightly lie from the baseline's on average. Default 0. */
  edgeShift?: number;
  /** Default 1 and 4. */
  sampleCounts?: number[];
  createContest(inputs: SceneInputs): Promise<Contest>;
}
