import { configuredCanvases, type CanvasUse } from '../../webgpu/canvases.js';
import type { Canvas } from '../record-types.js';

/** Those of one wrapped device, or of all. Those in the page come first, and the largest of them. */
export function canvasesOf(device: GPUDevice | undefined): Canvas[] {
  const rank = (it: Canvas): number => Number('isConnected' in it && it.isConnected);
  return configuredCanvases()
    .filter((use) => !device || use.device === device)
    .map(({ canvas }) => canvas)
    .sort((a, b) => rank(b) - rank(a) || b.width * b.height - a.width * a.height);
}

export function useOf(canvas: Canvas): CanvasUse | undefined {
  return configuredCanvases().find((use) => use.canvas === canvas);
}
