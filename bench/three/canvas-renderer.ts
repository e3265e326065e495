import { wrapContext } from 'fragops/webgpu';
import { WebGPURenderer } from 'three/webgpu';
import type { Size } from '../../common/picture.js';

/** Sets a scene up, and returns the way to draw one frame of it. */
export type ThreeProgram = (renderer: WebGPURenderer) => Promise<() => void> | (() => void);

/** The same code serves a plain device and a wrapped one. */
export async function createRenderer(
  device: GPUDevice,
  { width, height }: Size,
  antialias: boolean,
): Promise<WebGPURenderer> {
  const canvas = document.createElement('canvas');
  const context = wrapContext(canvas.getContext('webgpu') as GPUCanvasContext);
  const renderer = new WebGPURenderer({ canvas, device, context, antialias });
  renderer.setSize(width, height, false);
  return renderer.init();
}
