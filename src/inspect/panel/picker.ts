// Lies over the page while the user picks, so that the press never reaches the program.
import { canvasBox, type Box } from '../page/canvas-box.js';
import { centreOf, movedByKey, pixelUnder, type Pixel, type Place } from '../pixel.js';
import type { Canvas } from '../record-types.js';
import { html, styled } from './dom.js';

export function placeMarker(marker: HTMLElement, { x, y, width, height }: Pixel): HTMLElement {
  const share = (at: number, count: number): string => `${(100 * (at + 0.5)) / count}%`;
  return styled(marker, { left: share(x, width), top: share(y, height) });
}

function contains({ left, top, width, height }: Box, { clientX, clientY }: MouseEvent): boolean {
  return clientX >= left && clientX < left + width && clientY >= top && clientY < top + height;
}

export class Picker {
  readonly #caption = html('span');
  readonly #marker = html('i', { class: 'marker' }, this.#caption);
  readonly #outline = html('div', { class: 'outline', hidden: true }, this.#marker);
  readonly element = html(
    'div',
    { class: 'picker', role: 'application', 'aria-label': 'Pixel picker', hidden: true },
    this.#outline,
  );
  readonly #canvases: () => Canvas[];
  readonly #onPick: (place: Place) => void;
  #place: Place | undefined;
  #isPicking = false;
  #request = 0;

  constructor(canvases: () => Canvas[], onPick: (place: Place) => void) {
    this.#canvases = canvases;
    this.#onPick = onPick;
    this.element.addEventListener('pointermove', (event) => this.#pointAt(event));
    // A camera that follows the pointer would move the pixel away.
    for (const type of ['pointermove', 'mousemove']) {
      this.element.addEventListener(type, (event) => event.stopPropagation());
    }
    // A click has only whole CSS pixels, which are too coarse on a dense screen.
    let isOnCanvas = false;
    this.element.addEventListener('pointerup', (event) => (isOnCanvas = this.#pointAt(event)));
    this.element.addEventListener('click', () => {
      if (isOnCanvas && this.#place) onPick(this.#place);
    });
    this.element.addEventListener('keydown', (event) => this.#onKey(event));
  }

  /** Marks the place. Only while `isPicking` does it take input. */
  show(place: Place | undefined, isPicking: boolean): void {
    this.hide();
    [this.#place, this.#isPicking, this.element.hidden] = [place, isPicking, false];
    this.element.classList.toggle('active', isPicking);
    this.element.tabIndex = isPicking ? 0 : -1;
    this.#follow();
    if (isPicking) this.element.focus();
  }

  hide(): void {
    cancelAnimationFrame(this.#request);
    this.element.hidden = true;
  }

  /** No event tells of every way in which a canvas can move. */
  readonly #follow = (): void => {
    this.#request = requestAnimationFrame(this.#follow);
    if (this.#isPicking && !(this.#place && canvasBox(this.#place.canvas))) this.#goToNextCanvas();
    const box = this.#place && canvasBox(this.#place.canvas);
    this.#outline.hidden = !box;
    if (!box || !this.#place) return;
    for (const [name, length] of Object.entries(box)) {
      this.#outline.style.setProperty(name, `${length}px`);
    }
    const { pixel } = this.#place;
    placeMarker(this.#marker, pixel);
    const caption = `${pixel.x}, ${pixel.y}`;
    if (this.#caption.textContent !== caption) this.#caption.textContent = caption;
  };

  #goToNextCanvas(): void {
    const shown = this.#canvases().filter(canvasBox);
    const canvas = shown[shown.findIndex((it) => it === this.#place?.canvas) + 1] ?? shown[0];
    if (canvas) this.#place = { canvas, pixel: centreOf(canvas) };
  }

  /** Of canvases that overlap, the smallest is taken to be on top. */
  #pointAt(event: MouseEvent): boolean {
    for (const canvas of this.#canvases().reverse()) {
      const box = canvasBox(canvas);
      if (!box || !contains(box, event)) continue;
      this.#place = { canvas, pixel: pixelUnder(event, box, canvas) };
      return true;
    }
    return false;
  }

  #onKey(event: KeyboardEvent): void {
    if (!this.#place) return;
    const pixel = movedByKey(this.#place.pixel, event);
    if (pixel) this.#place = { ...this.#place, pixel };
    else if (event.key === 'PageDown') this.#goToNextCanvas();
    else if (event.key === 'Enter' || event.key === ' ') this.#onPick(this.#place);
    else return;
    event.preventDefault();
  }
}
