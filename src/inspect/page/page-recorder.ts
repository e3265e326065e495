// Records the frame that a page draws by itself.
import { fail } from '../../validation/error.js';
import type { Place } from '../pixel.js';
import { recordFrame } from '../record-frame.js';
import { prepareFrame } from '../record-prepare.js';
import type { Canvas, CompileProgress, FrameRecord, RecordOptions } from '../record-types.js';
import { useOf } from './canvases.js';
import { FrameWatch, type FrameEnd } from './next-frame.js';

/** A page that leaves out this many animation frames is taken to draw on demand. */
const PATIENT_FRAMES = 4;
/** Bounds what is held of a program that draws passes, and presents none of them. */
const MAX_IDLE_FRAMES = 60;
const WAITING_AFTER_MS = 300;
const THUMBNAIL_SIZE = 320;

export type Phase = 'recording' | 'waiting' | CompileProgress;

/** One request for a record, which reports what it waits for until it is cancelled. */
class Job {
  #isWaiting = false;
  #progress: CompileProgress = { compiled: 0, total: 0 };

  constructor(
    readonly place: Place,
    readonly signal: AbortSignal,
    readonly onPhase: (phase: Phase) => void,
  ) {
    this.#report();
  }

  setWaiting(isWaiting: boolean): void {
    this.#isWaiting = isWaiting;
    this.#report();
  }

  readonly onProgress = (progress: CompileProgress): void => {
    this.#progress = progress;
    this.#report();
  };

  #report(): void {
    if (this.signal.aborted) return;
    if (this.#progress.compiled < this.#progress.total) this.onPhase(this.#progress);
    else this.onPhase(this.#isWaiting ? 'waiting' : 'recording');
  }
}

type Run<Result> = (
  device: GPUDevice,
  draw: () => Promise<void>,
  hooks: Pick<RecordOptions, 'onPass' | 'onProgress'>,
) => Promise<Result>;

export class PageRecorder {
  readonly #requestFrame: (() => void) | undefined;
  readonly #prepared = new WeakSet<Canvas>();
  #abort = new AbortController();
  /** A device records one frame at a time. */
  #last: Promise<unknown> = Promise.resolve();

  constructor(requestFrame: (() => void) | undefined) {
    this.#requestFrame = requestFrame;
  }

  /** Cancels the one before it. Gives undefined if it is cancelled in turn. */
  record(place: Place, onPhase: (phase: Phase) => void): Promise<FrameRecord | undefined> {
    this.cancel();
    const abort = (this.#abort = new AbortController());
    const { signal } = abort;
    const job = new Job(place, signal, onPhase);
    const record = this.#last
      .then(() => this.#record(job))
      .then(
        (it) => (signal.aborted ? undefined : it),
        (error: unknown) => (signal.aborted ? undefined : Promise.reject(error as Error)),
      );
    // A kernel of an attempt that was dropped may compile later, and must not be reported then.
    this.#last = record.catch(() => undefined).then(() => abort.abort());
    return record;
  }

  cancel(): void {
    this.#abort.abort();
  }

  async #record(job: Job): Promise<FrameRecord | undefined> {
    const { canvas, pixel } = job.place;
    // A page that keeps drawing can spare a frame, and goes on running while the kernels compile.
    if (!this.#prepared.has(canvas) && !job.signal.aborted) {
      this.#prepared.add(canvas);
      await this.#attempt(job, PATIENT_FRAMES, prepareFrame);
    }
    const { x, y, ...size } = pixel;
    const run: Run<FrameRecord> = (device, draw, hooks) =>
      recordFrame(device, draw, { x, y, size, thumbnailSize: THUMBNAIL_SIZE, ...hooks });
    const timer = setTimeout(() => job.setWaiting(true), WAITING_AFTER_MS);
    const onDrawn = (): void => {
      clearTimeout(timer);
      job.setWaiting(false);
    };
    try {
      let record: FrameRecord | undefined;
      while (!record && !job.signal.aborted) {
        record = await this.#attempt(job, MAX_IDLE_FRAMES, run, onDrawn);
      }
      return record;
    } finally {
      clearTimeout(timer);
    }
  }

  /** Gives undefined if what was drawn meanwhile is no frame of the canvas. */
  async #attempt<Result>(
    { place: { canvas }, signal, onProgress }: Job,
    maxIdleFrames: number,
    run: Run<Result>,
    onDrawn?: () => void,
  ): Promise<Result | undefined> {
    const { device } = useOf(canvas) ?? fail('The canvas no longer has a wrapped device');
    const watch = new FrameWatch(canvas);
    let end: FrameEnd | undefined;
    const draw = async (): Promise<void> => {
      this.#requestFrame?.();
      end = await watch.end(maxIdleFrames, signal);
      // Throwing drops the passes unread.
      if (end !== 'drawn') throw new Error('The canvas was not drawn');
      onDrawn?.();
    };
    try {
      return await run(device, draw, { onPass: watch.onPass, onProgress });
    } catch (error) {
      if (end === undefined || end === 'drawn') throw error;
      return undefined;
    }
  }
}
