// Where a canvas's pixels lie in the window.
import type { Canvas } from '../record-types.js';

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** The size that `object-fit` gives the picture, in a content box of this size. */
function fittedSize(fit: string, canvas: Canvas, width: number, height: number): [number, number] {
  const ratios = [width / canvas.width, height / canvas.height];
  const scales: Record<string, number | undefined> = {
    contain: Math.min(...ratios),
    cover: Math.max(...ratios),
    none: 1,
    'scale-down': Math.min(...ratios, 1),
  };
  const scale = scales[fit];
  return scale ? [scale * canvas.width, scale * canvas.height] : [width, height];
}

/** Undefined if the canvas is not shown. It follows a transform that moves or scales. */
export function canvasBox(canvas: Canvas): Box | undefined {
  if (!(canvas instanceof HTMLCanvasElement) || canvas.offsetWidth * canvas.offsetHeight === 0) {
    return undefined;
  }
  const [outer, style] = [canvas.getBoundingClientRect(), getComputedStyle(canvas)];
  const [scaleX, scaleY] = [outer.width / canvas.offsetWidth, outer.height / canvas.offsetHeight];
  const inset = (side: string): number =>
    parseFloat(style.getPropertyValue(`border-${side}-width`)) +
    parseFloat(style.getPropertyValue(`padding-${side}`));
  const room = [
    canvas.offsetWidth - inset('left') - inset('right'),
    canvas.offsetHeight - inset('top') - inset('bottom'),
  ] as const;
  const [width, height] = fittedSize(style.objectFit, canvas, ...room);
  const [across = '50%', down = '50%'] = style.objectPosition.split(' ');
  const offset = (position: string, spare: number): number =>
    (position.endsWith('%') ? spare / 100 : 1) * parseFloat(position) || 0;
  return {
    left: outer.left + scaleX * (inset('left') + offset(across, room[0] - width)),
    top: outer.top + scaleY * (inset('top') + offset(down, room[1] - height)),
    width: scaleX * width,
    height: scaleY * height,
  };
}
