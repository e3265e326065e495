// Paints a target or a pass's overdraw into a canvas.
import { texelsOf, type Rgb } from '../explain/texels.js';
import type { Grid } from '../pixel.js';
import type { PassRecord, TargetRecord } from '../record-types.js';
import { html } from './dom.js';

/** Asks `colorAt` for every `step`th pixel of the source, so that no side passes `maxSide`. */
function paint(
  source: Grid,
  maxSide: number,
  colorAt: (x: number, y: number, step: number) => Rgb,
): HTMLCanvasElement {
  const step = Math.ceil(Math.max(source.width, source.height) / maxSide);
  const [width, height] = [Math.ceil(source.width / step), Math.ceil(source.height / step)];
  const image = new ImageData(width, height);
  image.data.fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      image.data.set(colorAt(x * step, y * step, step), 4 * (y * width + x));
  }
  const canvas = html('canvas', { width, height });
  // This keeps the canvas off the GPU, which a long frame would otherwise fill with small textures.
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
  return canvas;
}

export function targetPicture(target: TargetRecord, maxSide = Infinity): HTMLCanvasElement {
  const [texels, { width, height, data }] = [texelsOf(target), target.thumbnail];
  const side = Math.min(maxSide, Math.max(width, height));
  return paint({ width, height }, side, (x, y) => texels.color(data, y * width + x));
}

/** From each count of fragments on, a pixel has this colour. */
// prettier-ignore
export const HEAT_SCALE: readonly [least: number, color: Rgb][] = [
  [0, [0, 0, 4]], [1, [50, 20, 100]], [2, [115, 30, 115]], [3, [175, 50, 95]], [4, [225, 85, 55]],
  [6, [248, 140, 15]], [10, [248, 200, 55]], [20, [252, 255, 190]],
];

export function heatColor(count: number): Rgb {
  return HEAT_SCALE.findLast(([least]) => count >= least)?.[1] ?? [0, 0, 0];
}

const HEAT_MAP_SIDE = 640;

/** A reduced pixel shows the most of those that it stands for, so no hot spot is lost. */
export function heatMap({ width, height, overdraw }: PassRecord): HTMLCanvasElement {
  return paint({ width, height }, HEAT_MAP_SIDE, (left, top, step) => {
    let most = 0;
    for (let y = top; y < Math.min(top + step, height); y++) {
      for (let x = left; x < Math.min(left + step, width); x++) {
        most = Math.max(most, overdraw[y * width + x] as number);
      }
    }
    return heatColor(most);
  });
}
