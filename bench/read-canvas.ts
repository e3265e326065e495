import type { Picture } from '../common/picture.js';

/** What a canvas shows. Call it in the task that drew the frame. */
export function readCanvas(canvas: HTMLCanvasElement): Picture {
  const { width, height } = canvas;
  const copy = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!copy) throw new Error('The browser has no 2d canvas.');
  copy.drawImage(canvas, 0, 0);
  return { width, height, pixels: new Uint8Array(copy.getImageData(0, 0, width, height).data) };
}
