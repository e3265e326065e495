import type { RenderPass } from '../../index.js';
import type { GroupRecord } from '../resources/bind-groups.js';
import type { PipelineRecord } from '../resources/render-pipelines.js';
import type { Survey } from '../twins/survey.js';

export type Draws = Pick<
  RenderPass,
  Extract<keyof RenderPass, `draw${string}` | `multiDraw${string}`>
>;

/** The other commands that a native pass and the rasterizer's take alike. */
export type SharedCommands = Pick<
  RenderPass,
  | 'setImmediates'
  | 'setVertexBuffer'
  | 'setViewport'
  | 'setBlendConstant'
  | 'setStencilReference'
  | 'beginOcclusionQuery'
  | 'endOcclusionQuery'
  | 'pushDebugGroup'
  | 'popDebugGroup'
  | 'insertDebugMarker'
>;

/** What a bundle and the pass that runs it must agree on. */
export interface PassLayout {
  readonly attachments: string;
  readonly depthReadOnly: boolean;
  readonly stencilReadOnly: boolean;
}

export interface BundleRecord {
  readonly label: string;
  /** Undefined if only its commands can tell whether they suit a pass. */
  readonly layout: PassLayout | undefined;
  readonly commands: readonly Command[];
  readonly survey: Survey | undefined;
  readonly twin: GPURenderBundle | undefined;
}

/** Where the commands of a pass or a bundle go: to the kernels, or to a native twin. */
export interface DrawTarget {
  readonly pass: SharedCommands;
  setPipeline(pipeline: PipelineRecord): void;
  setBindGroup(index: number, group: GroupRecord | undefined, offsets: readonly number[]): void;
  setIndexBuffer(buffer: GPUBuffer, format: GPUIndexFormat, offset: number, size: number): void;
  setScissorRect(x: number, y: number, width: number, height: number): void;
  beforeDraw(isIndexed: boolean, isIndirect: boolean): Draws;
  executeBundles(bundles: readonly BundleRecord[]): void;
}

/** It holds nothing that the program can change, so it can run later, and more than once. */
export type Command = (target: DrawTarget) => void;
