import type { Rasterizer } from 'fragops';
import { showProblem } from '../page/problem.js';
import type { State, Store } from '../page/state.js';
import * as viewport from '../page/viewport.js';
import { PixelSizer } from './pixel-sizer.js';
import { openShow, type Show } from './show.js';

/** A picture counts as moving for this long after a drag or a key. */
const restMs = 250;
/** While the picture moves, reading results back may take this share of the time. */
const inspectionShare = 0.1;

/**
 * Draws when something changes. Each frame waits for the last, so none pile up. A moving picture
 * has a tighter time budget than one at rest, and so may be drawn smaller.
 */
export class Player {
  /** Set once its device is gone. */
  isStopped = false;
  readonly #still: PixelSizer;
  readonly #moving: PixelSizer;
  #show: Show | undefined;
  /** The first frame of a show may compile kernels, so its time means nothing. */
  #isWarm = false;
  #isStale = false;
  #isRunning = false;
  #movedAt = -Infinity;
  #inspectAt = 0;
  /** Drawn as a moving frame already, and waiting to be drawn at rest. */
  #drawnMoving: State | undefined;

  constructor(
    readonly raster: Rasterizer,
    readonly store: Store,
    isCpu: boolean,
  ) {
    this.#still = new PixelSizer(isCpu ? 2 : 1, 600);
    this.#moving = new PixelSizer(isCpu ? 3 : 1, isCpu ? 120 : 50);
  }

  redraw(isMotion = false): void {
    if (isMotion) this.#movedAt = performance.now();
    this.#isStale = true;
    if (!this.#isRunning) void this.#run();
  }

  #isMoving(): boolean {
    return this.store.state.view.spin || performance.now() - this.#movedAt < restMs;
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    viewport.setBusy(true);
    while (this.#isStale && !this.isStopped) {
      await new Promise(requestAnimationFrame);
      if (this.store.state === this.#drawnMoving && this.#isMoving()) continue;
      this.#isStale = false;
      await this.#step(this.store.state).catch((error: unknown) => {
        if (this.isStopped) return;
        console.error(error);
        showProblem('failed', error);
      });
    }
    viewport.setBusy(false);
    this.#isRunning = false;
  }

  async #step(state: State): Promise<void> {
    if (this.#show?.fits(state)) return this.#draw(this.#show, state);
    this.#show?.destroy();
    this.#show = undefined;
    if (!state.entry.picture) return;

    viewport.showCompiling();
    this.#show = await openShow(this.raster, state);
    this.#still.forget();
    this.#moving.forget();
    this.#isWarm = false;
    this.#isStale = true;
    this.#inspectAt = 0;
  }

  async #draw(show: Show, state: State): Promise<void> {
    const { view, entry } = state;
    const isMoving = this.#isMoving();
    this.#drawnMoving = isMoving ? state : undefined;
    const sizer = isMoving ? this.#moving : this.#still;
    const largest = viewport.largestPixelSize(isMoving);
    const pixelSize = view.pixel === 'auto' ? Math.min(sizer.size, largest) : view.pixel;
    const frame = await show.draw(state, viewport.pictureSize(entry, pixelSize));
    if (this.store.state.entry !== entry) return;
    viewport.showFrame(frame, pixelSize);

    const isSettled =
      this.#isWarm && (view.pixel !== 'auto' || sizer.record(frame.milliseconds, largest));
    if (this.#isWarm) viewport.showFrameTime(frame);
    this.#isWarm = true;
    this.#isStale ||= isMoving || !isSettled;

    if (!this.#isStale || (isMoving && performance.now() >= this.#inspectAt)) {
      const inspectionStart = performance.now();
      const nodes = await frame.inspect();
      if (this.store.state.entry === entry) viewport.showPanel(nodes);
      const inspectionMs = performance.now() - inspectionStart;
      this.#inspectAt = inspectionStart + Math.max(inspectionMs / inspectionShare, restMs);
    }
  }
}
