// What the page hands to an example. All of it is plain WebGPU or fragops's public API.
import type { BindGroup, PipelineLayout, Rasterizer, RenderPass } from 'fragops';
import type { Values } from '../catalog/controls.js';
import type { Material } from '../../common/models/material.js';
import type { MaterialBindings } from '../../common/scene/materials/bindings.js';
import type { Camera } from '../../common/scene/camera.js';
import type { Geometry, Shape } from '../../common/scene/shape.js';

export interface Size {
  width: number;
  height: number;
}

export interface Disposable {
  destroy(): void;
}

export interface Stage {
  device: GPUDevice;
  raster: Rasterizer;
  /** A new one for each set-up, configured for the plain device. */
  context: GPUCanvasContext;
  /** A resolve converts to it, but a texture that is copied to the canvas must have it. */
  canvasFormat: GPUTextureFormat;
  /** The visitor's own model, if there is one. */
  model: Geometry | undefined;

  /** The `Scene` of scene.wgsl, which the page updates before each frame. */
  sceneBuffer: GPUBuffer;
  sceneGroup: BindGroup;
  /** The same with a material of the model's, for material.wgsl. */
  groupOf: (material: Material) => BindGroup;
  materials: MaterialBindings;
  /** Defines `painted` and `opacityOf`. Unless the model has materials, they cost nothing. */
  paintCode: string;
  /** Draws each part of a shape with its material at group 0. */
  drawPainted(pass: RenderPass, shape: Shape): void;
  /** Has `sceneGroup` at group 0. */
  layout: PipelineLayout;
  /** Also has, at group 1, a storage buffer that fragments write. */
  storageLayout: PipelineLayout;
  storageGroup(buffer: GPUBuffer): BindGroup;
  /** Sets up to four numbers of `scene.options`. */
  setOptions(...options: (number | boolean)[]): void;

  /** A storage buffer that can be cleared and read back. */
  createStorage(bytes: number): GPUBuffer;
  /** Destroys the resource when the example closes. */
  own<Resource extends Disposable>(resource: Resource): Resource;
  /** The shape lasts until the example closes. */
  upload(geometry: Geometry): Shape;
  /** Creates the resources again, and destroys the old ones, whenever a frame has a new size. */
  perSize<Resources extends object>(create: (size: Size) => Resources): (frame: Frame) => Resources;
}

export interface Frame<Settings = unknown> {
  settings: Settings;
  /** Of the picture, or of each where several stand side by side. */
  size: Size;
  /** The pixel that the visitor chose. */
  pixel: { x: number; y: number };
  camera: Camera;
  /** The canvas's current texture. */
  target(): GPUTexture;
}

/** Reads results back and lays them out under the picture. It is no part of the frame time. */
export type Inspect = () => Promise<Node[]> | Node[];

/** Records and submits a frame. */
export type Draw<Settings> = (frame: Frame<Settings>) => Promise<Inspect> | Inspect;

/** The export `setUp` of an example. */
export type SetUp = (stage: Stage, settings: Values) => Promise<Draw<Values>>;
