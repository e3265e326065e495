import type { Grid, Pixel } from '../pixel.js';
import { html } from './dom.js';

/** A pixel by its numbers. The browser refuses one that the grid does not have. */
export class PixelForm {
  readonly element = html('form', { class: 'row' });
  readonly #x = html('input', { type: 'number', name: 'x', min: 0, required: true });
  readonly #y = html('input', { type: 'number', name: 'y', min: 0, required: true });
  #grid: Grid | undefined;

  /** `onSubmit` gets no grid until a pixel has been shown. */
  constructor(onSubmit: (x: number, y: number, grid: Grid | undefined) => void) {
    this.element.append(
      html('label', {}, 'x ', this.#x),
      html('label', {}, 'y ', this.#y),
      html('button', { title: 'Record the next frame at this pixel' }, 'Record'),
    );
    this.element.addEventListener('submit', (event) => {
      event.preventDefault();
      onSubmit(this.#x.valueAsNumber, this.#y.valueAsNumber, this.#grid);
    });
  }

  show({ x, y, width, height }: Pixel): void {
    this.#grid = { width, height };
    Object.assign(this.#x, { value: x, max: width - 1 });
    Object.assign(this.#y, { value: y, max: height - 1 });
  }
}
