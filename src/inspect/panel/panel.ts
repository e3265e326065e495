// The button and the panel: what opens, picks, records and saves.
import type { InspectOptions } from '../api.js';
import { recordAsJson } from '../explain/json.js';
import { canvasBox } from '../page/canvas-box.js';
import { canvasesOf } from '../page/canvases.js';
import { PageRecorder } from '../page/page-recorder.js';
import { centreOf, pixelIn, scaledTo, type Grid, type Pixel, type Place } from '../pixel.js';
import type { FrameRecord } from '../record-types.js';
import { button, download, html, svg } from './dom.js';
import { Picker } from './picker.js';
import { PixelForm } from './pixel-form.js';
import { RecordView } from './record-view.js';
import { createShadowHost } from './shadow.js';
import { Status } from './status.js';

const TITLE = 'Pixel history';

function icon(path: string): SVGElement {
  return svg(
    'svg',
    { class: 'icon', viewBox: '0 0 16 16', 'aria-hidden': 'true' },
    svg('path', { d: path }),
  );
}

const CROSSHAIR = 'M5.5 5.5h5v5h-5zM8 0v4M8 12v4M0 8h4M12 8h4';

export class Panel {
  readonly #launcher = button(
    { class: 'launcher', 'aria-label': TITLE, title: TITLE },
    () => this.#setPicking(true),
    icon(CROSSHAIR),
  );
  readonly #pickButton = button(
    { name: 'pick' },
    () => this.#setPicking(!this.#isPicking),
    icon(CROSSHAIR),
    'Pick',
  );
  readonly #saveButton = button(
    { name: 'save', title: 'Save the record as JSON', disabled: true },
    () => this.#save(),
    'Save',
  );
  readonly #closeButton = button(
    { name: 'close', 'aria-label': 'Close' },
    () => this.#close(),
    icon('M3 3l10 10M13 3L3 13'),
  );
  readonly #form = new PixelForm((x, y, grid) => this.#pickInPass(x, y, grid));
  readonly #status = new Status();
  readonly #view = new RecordView({
    onPick: ({ x, y, ...grid }) => this.#pickInPass(x, y, grid),
    onPass: (pixel) => this.#form.show(pixel),
  });
  readonly #window = html('section', { class: 'panel', 'aria-label': TITLE, 'aria-busy': 'false' });
  readonly #host: HTMLElement;
  /** Undefined in a container, where the panel leaves the rest of the page alone. */
  readonly #picker: Picker | undefined;
  readonly #recorder: PageRecorder;
  readonly #device: GPUDevice | undefined;
  #isPicking = false;
  #place: Place | undefined;
  #shown: { record: FrameRecord; pixel: Pixel } | undefined;

  constructor({ requestFrame, device, container }: InspectOptions) {
    this.#device = device;
    this.#recorder = new PageRecorder(requestFrame);
    const [pick, close] = container ? [] : [this.#pickButton, this.#closeButton];
    const tools = [pick, this.#form.element, this.#saveButton, close];
    const header = html('header', { class: 'row' }, html('h1', {}, TITLE), ...tools);
    this.#window.append(header, this.#status.element, this.#view.element);
    if (container) {
      this.#host = createShadowHost('inline', this.#window);
      container.append(this.#host);
      return;
    }
    this.#picker = new Picker(
      () => canvasesOf(device),
      (place) => {
        this.pick(place).catch(() => undefined);
        this.#pickButton.focus();
      },
    );
    this.#window.hidden = true;
    const all = html('div', {}, this.#launcher, this.#picker.element, this.#window);
    all.addEventListener('keydown', ({ key }) => key === 'Escape' && this.#escape());
    this.#host = createShadowHost('floating', all);
    // There may be no body yet, and a program may replace it.
    document.documentElement.append(this.#host);
  }

  /** A failure shows in the panel, and also rejects. */
  async pick(place: Place, keepsPass = false): Promise<void> {
    this.#place = place;
    this.#setPicking(false);
    this.#form.show(place.pixel);
    this.#window.ariaBusy = 'true';
    try {
      const record = await this.#recorder.record(place, (phase) => this.#status.show(phase));
      if (!record) return;
      this.#shown = { record, pixel: place.pixel };
      this.#view.show(record, place.pixel, keepsPass);
      this.#saveButton.disabled = false;
      this.#status.show('done');
    } catch (error) {
      this.#status.show(error instanceof Error ? error : new Error(String(error)));
      this.#window.ariaBusy = 'false';
      throw error;
    }
    this.#window.ariaBusy = 'false';
  }

  destroy(): void {
    this.#recorder.cancel();
    this.#picker?.hide();
    this.#host.remove();
  }

  #pickInPass(x: number, y: number, grid: Grid | undefined): void {
    const canvas = this.#place?.canvas ?? canvasesOf(this.#device)[0];
    if (!canvas) return this.#status.show('no-canvas');
    this.pick({ canvas, pixel: pixelIn(grid ?? canvas, x, y) }, true).catch(() => undefined);
  }

  /** Opens the panel, and cancels what it was recording. A canvas that is not shown cannot be picked on. */
  #setPicking(isWanted: boolean): void {
    this.#recorder.cancel();
    const canvases = canvasesOf(this.#device);
    const [first] = canvases;
    if (this.#place && !canvases.includes(this.#place.canvas)) this.#place = undefined;
    this.#place ??= first && { canvas: first, pixel: centreOf(first) };
    this.#isPicking = isWanted && canvases.some(canvasBox);
    [this.#launcher.hidden, this.#window.hidden, this.#window.ariaBusy] = [true, false, 'false'];
    this.#window.classList.toggle('picking', this.#isPicking);
    this.#pickButton.ariaPressed = String(this.#isPicking);
    if (isWanted) this.#pickButton.focus();

    const place = this.#place;
    if (place && !this.#shown) this.#form.show(place.pixel);
    this.#picker?.show(
      place && { ...place, pixel: scaledTo(place.canvas, place.pixel) },
      this.#isPicking,
    );
    if (!place) this.#status.show('no-canvas');
    else if (this.#isPicking) this.#status.show('picking');
    else this.#status.show(this.#shown ? 'done' : 'unplaced');
  }

  #escape(): void {
    if (this.#window.hidden) return;
    if (!this.#isPicking || !this.#shown) return this.#close();
    this.#setPicking(false);
    this.#pickButton.focus();
  }

  #close(): void {
    this.#recorder.cancel();
    this.#picker?.hide();
    this.#view.clear();
    [this.#shown, this.#saveButton.disabled] = [undefined, true];
    [this.#launcher.hidden, this.#window.hidden] = [false, true];
    this.#launcher.focus();
  }

  #save(): void {
    if (!this.#shown) return;
    const { record, pixel } = this.#shown;
    download(recordAsJson(record), `pixel-${pixel.x}-${pixel.y}.json`);
  }
}
