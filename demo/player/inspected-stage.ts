// Puts the library's own panel under the picture, for an example that draws with a wrapped device.
import { inspect } from 'fragops/inspect';
import { wrapContext, wrapDevice, type WrappedDevice } from 'fragops/webgpu';
import { plainMaterial } from '../../common/models/material.js';
import { drawParts, type Shape } from '../../common/scene/shape.js';
import { html } from '../page/dom.js';
import type { Frame, Stage } from './stage.js';

export interface InspectedStage extends Pick<Stage, 'canvasFormat'> {
  device: WrappedDevice;
  /** As the stage's, for the wrapped device. */
  layout: GPUPipelineLayout;
  sceneGroup: GPUBindGroup;
  drawPainted(pass: GPURenderPassEncoder, shape: Shape): void;
  /** Records `draw` at the visitor's pixel, and gives the element that holds the panel. */
  inspect(frame: Frame, draw: () => void): Promise<HTMLElement>;
}

/** A wrapped device holds its compiled kernels, so the examples share one. */
const wrappedDevices = new WeakMap<GPUDevice, WrappedDevice>();

export function inspectedStage(stage: Stage): InspectedStage {
  const device = wrappedDevices.get(stage.device) ?? wrapDevice(stage.device);
  wrappedDevices.set(stage.device, device);
  const { canvasFormat, context } = stage;
  wrapContext(context).configure({ device, format: canvasFormat, alphaMode: 'premultiplied' });
  const { layout: entries, groupOf } = stage.materials.groupsFor<GPUBindGroupLayout, GPUBindGroup>(
    device,
  );

  const container = html('div');
  let drawAgain: (() => void) | undefined;
  const inspector = inspect({ device, container, requestFrame: () => drawAgain?.() });
  stage.own({ destroy: inspector });

  return {
    device,
    canvasFormat,
    layout: device.createPipelineLayout({ bindGroupLayouts: [entries] }),
    sceneGroup: groupOf(plainMaterial),
    drawPainted: (pass, shape) => drawParts(pass, shape, groupOf),
    async inspect({ pixel }, draw) {
      drawAgain = draw;
      await inspector.pick(context.canvas, pixel.x, pixel.y);
      return container;
    },
  };
}
