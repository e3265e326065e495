import type { Rasterizer } from 'fragops';
import { plainMaterial } from '../../common/models/material.js';
import { sceneUniforms, type Camera } from '../../common/scene/camera.js';
import { MaterialBindings } from '../../common/scene/materials/bindings.js';
import materialCode from '../../common/scene/materials/material.wgsl?raw';
import plainCode from '../../common/scene/materials/plain.wgsl?raw';
import { drawParts, uploadShape, type Geometry, type Shape } from '../../common/scene/shape.js';
import type { Disposable, Frame, Size, Stage } from './stage.js';

/** A stage, with what only the page does to it. */
export interface OpenStage extends Stage, Disposable {
  canvas: HTMLCanvasElement;
  setCamera(camera: Camera): void;
}

const matrixBytes = 64;
const optionsOffset = 2 * matrixBytes;

function createCanvas(device: GPUDevice): Pick<OpenStage, 'canvas' | 'context' | 'canvasFormat'> {
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('webgpu');
  if (!context) throw new Error('The browser gave no WebGPU canvas.');
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_DST;
  // Another format costs a copy at best, and crashes Firefox 157 on Linux.
  const format = navigator.gpu.getPreferredCanvasFormat();
  context.configure({ device, format, usage, alphaMode: 'premultiplied' });
  return { canvas, context, canvasFormat: format };
}

function perSize<Resources extends object>(
  create: (size: Size) => Resources,
): Disposable & { get(frame: Frame): Resources } {
  let held: { size: Size; resources: Resources } | undefined;
  const destroy = (): void => {
    for (const it of Object.values(held?.resources ?? {}) as Partial<Disposable>[]) it.destroy?.();
    held = undefined;
  };
  return {
    destroy,
    get({ size }) {
      if (held?.size.width !== size.width || held.size.height !== size.height) destroy();
      held ??= { size, resources: create(size) };
      return held.resources;
    },
  };
}

export function createStage(raster: Rasterizer, model: Geometry | undefined): OpenStage {
  const { device } = raster;
  const { UNIFORM, STORAGE, COPY_SRC, COPY_DST } = GPUBufferUsage;
  const shapes: Shape[] = [];
  const owned: Disposable[] = [];
  const own: Stage['own'] = (resource) => {
    owned.push(resource);
    return resource;
  };

  const sceneBuffer = own(
    device.createBuffer({ size: optionsOffset + 16, usage: UNIFORM | COPY_DST }),
  );
  const materials = own(new MaterialBindings(device, sceneBuffer));
  const { layout: sceneEntries, groupOf } = materials.groupsFor(raster);
  const storageEntries = raster.createBindGroupLayout({
    entries: [{ binding: 0, visibility: GPUShaderStage.FRAGMENT, buffer: { type: 'storage' } }],
  });

  return {
    ...createCanvas(device),
    device,
    raster,
    model,
    sceneBuffer,
    sceneGroup: groupOf(plainMaterial),
    groupOf,
    materials,
    paintCode: model?.coordinates ? materialCode : plainCode,
    drawPainted: (pass, shape) => drawParts(pass, shape, groupOf),
    layout: raster.createPipelineLayout({ bindGroupLayouts: [sceneEntries] }),
    storageLayout: raster.createPipelineLayout({
      bindGroupLayouts: [sceneEntries, storageEntries],
    }),
    storageGroup: (buffer) =>
      raster.createBindGroup({
        layout: storageEntries,
        entries: [{ binding: 0, resource: { buffer } }],
      }),
    createStorage: (size) => device.createBuffer({ size, usage: STORAGE | COPY_SRC | COPY_DST }),
    own,
    upload(geometry) {
      const shape = own(uploadShape(device, geometry));
      shapes.push(shape);
      return shape;
    },
    perSize: (create) => own(perSize(create)).get,
    setOptions(...options) {
      device.queue.writeBuffer(sceneBuffer, optionsOffset, Float32Array.from(options, Number));
    },
    setCamera(camera) {
      device.queue.writeBuffer(sceneBuffer, 0, sceneUniforms(camera));
      for (const shape of shapes) shape.faceCamera(camera);
    },
    destroy() {
      for (const resource of owned.splice(0)) resource.destroy();
    },
  };
}
