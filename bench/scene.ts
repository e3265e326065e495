import type { MeshBuffers } from '../demo/scene/mesh.js';
import type { Size } from '../tools/flag-values.js';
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
  /** The shading rate, which only fragops has. */
  fragmentSize?: number[];
  blend?: GPUBlendState;
  draws: Draw[];
}

export interface SceneInputs {
  device: GPUDevice;
  /** The picture's width over its height. */
  aspect: number;
  /** The model that the scene asked for. */
  model: Model | null;
}

/** The default export of each file in `scenes/`. The file's name is the scene's name. */
export interface Scene {
  model?: ModelName;
  /** It measures one feature, and stays out of the geometric mean. */
  isExtra?: boolean;
  createFrame(inputs: SceneInputs): Frame;
}

/** A scene that is a WebGPU program of its own, and reaches fragops through the drop-in. */
export interface ProgramScene extends Omit<Scene, 'createFrame'> {
  createContest(device: GPUDevice, size: Size, sampleCount: number): Promise<Contest>;
}
