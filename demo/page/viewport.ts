// The picture, what lies over it, and the panel under it.
import type { Entry } from '../catalog/entry.js';
import type { DrawnFrame } from '../player/show.js';
import type { Size } from '../player/stage.js';
import { byId, html } from './dom.js';

export const element = byId('viewport');
const surface = byId('surface');
const panes = byId('panes');
const status = byId('frame-time');

export function paneCount({ picture }: Entry): number {
  return picture?.panes?.length ?? 1;
}

export function pictureSize(entry: Entry, pixelSize: number): Size {
  const pixelsIn = (length: number): number => Math.max(Math.ceil(length / pixelSize), 16);
  return {
    width: pixelsIn(element.clientWidth / paneCount(entry)),
    height: pixelsIn(element.clientHeight),
  };
}

/** Beyond this size of pixel, too few are left to make the picture out. */
export function largestPixelSize(isMoving: boolean): number {
  return Math.max(Math.round(element.clientWidth / (isMoving ? 160 : 260)), 1);
}

export function currentCanvas(): HTMLCanvasElement | null {
  return surface.querySelector('canvas');
}

/** Empties the viewport for another example. */
export function prepareFor({ picture, title }: Entry): void {
  const marker = (): Node[] => (picture?.pointer ? [html('i', { class: 'marker' })] : []);
  panes.replaceChildren(
    ...(picture?.panes ?? ['']).map((caption) =>
      html('div', {}, html('span', {}, caption), ...marker()),
    ),
  );
  surface.replaceChildren();
  showPanel([]);
  element.dataset.pointer = picture?.pointer ?? 'none';
  element.setAttribute('aria-label', `${title}: the picture`);
}

/** Busy means that the picture or the panel is still to catch up with the settings. */
export function setBusy(isBusy: boolean): void {
  element.setAttribute('aria-busy', String(isBusy));
  if (!isBusy) element.classList.remove('compiling');
}

export function showCompiling(): void {
  element.classList.add('compiling');
  status.textContent = 'Compiling…';
}

export function showFrame({ canvas, size, pixel }: DrawnFrame, pixelSize: number): void {
  if (canvas !== currentCanvas()) surface.replaceChildren(canvas);
  element.classList.remove('compiling');
  const lengths = { pixel: 1, 'pane-width': size.width, height: size.height, ...pixel };
  for (const [name, pixels] of Object.entries(lengths)) {
    element.style.setProperty(`--${name}`, `${pixels * pixelSize}px`);
  }
}

export function showFrameTime({ milliseconds, canvas }: DrawnFrame): void {
  const time = html('strong', {}, `${milliseconds.toFixed(1)} ms`);
  status.replaceChildren(time, ` a frame at ${canvas.width} × ${canvas.height}`);
}

/** A node that is there already stays in place, and so keeps its focus and its scroll. */
export function showPanel(nodes: Node[]): void {
  const panel = byId('panel');
  for (const old of [...panel.childNodes]) if (!nodes.includes(old)) old.remove();
  nodes.forEach((node, index) => {
    const present = panel.childNodes[index] ?? null;
    if (present !== node) panel.insertBefore(node, present);
  });
}
