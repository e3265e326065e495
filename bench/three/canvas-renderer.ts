import { wrapContext } from 'fragops/webgpu';
import { WebGPURenderer } from 'three/webgpu';
import type { Size } from '../../tools/flag-values.js';
import type { Picture } from '../../tools/picture.js';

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

/** What the canvas shows. Call it in the task that drew the frame. */
export function readCanvas({ domElement: canvas }: WebGPURenderer): Picture {
  const { width, height } = canvas;
  const copy = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!copy) throw new Error('The browser has no 2d canvas.');
  copy.drawImage(canvas, 0, 0);
  return { width, height, pixels: new Uint8Array(copy.getImageData(0, 0, width, height).data) };
}
