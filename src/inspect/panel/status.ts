import type { Phase } from '../page/page-recorder.js';
import { html } from './dom.js';

const TEXTS = {
  done: '',
  picking: 'Click a pixel of the canvas, or move with the arrow keys and press Enter.',
  unplaced: 'Give a pixel, and press Record.',
  'no-canvas':
    'No canvas has a wrapped device. inspect() must run before the program asks for its device, and in the same thread.',
  recording: 'Recording a frame…',
  waiting: 'Waiting for the next frame. If the page draws only on demand, make it draw.',
};

/** The line that says what the panel is doing, or what it needs. */
export class Status {
  readonly #text = html('p', { role: 'status' });
  readonly #progress = html('progress', { 'aria-label': 'Kernels compiled', hidden: true });
  readonly element = html('div', { class: 'status' }, this.#text, this.#progress);

  show(state: keyof typeof TEXTS | Phase | Error): void {
    this.#progress.hidden = true;
    if (typeof state === 'string') return this.#say(state, TEXTS[state]);
    if (state instanceof Error)
      return this.#say('failed', `The frame was not recorded. ${state.message}`);
    this.#say('compiling', `Compiling kernels: ${state.compiled} of ${state.total}`);
    Object.assign(this.#progress, { hidden: false, max: state.total, value: state.compiled });
  }

  #say(kind: string, text: string): void {
    this.element.dataset.kind = kind;
    this.#text.textContent = text;
  }
}
