// Finds where a frame ends in a program that knows nothing of the panel.
import type { Canvas, SubmittedPass } from '../record-types.js';
import { useOf } from './canvases.js';

/** `'other'`: another canvas was drawn. `'idle'`: neither was, in the time allowed. */
export type FrameEnd = 'drawn' | 'other' | 'idle' | 'aborted';

export class FrameWatch {
  readonly #canvas: Canvas;
  readonly #oldTexture: GPUTexture | undefined;
  readonly #drawn = new Set<Canvas>();

  constructor(canvas: Canvas) {
    this.#canvas = canvas;
    this.#oldTexture = useOf(canvas)?.texture;
  }

  readonly onPass = ({ canvas }: SubmittedPass): void => {
    if (canvas) this.#drawn.add(canvas);
  };

  /**
   * Resolves before the program can begin another frame. A canvas's texture lasts until the browser
   * next paints, so a frame is complete after the animation frame callbacks. The program's own may
   * run before ours, or between ours and its timer.
   *
   * An abort waits for those callbacks too, or a frame that was asked for would join the next record.
   */
  end(maxIdleFrames: number, signal: AbortSignal): Promise<FrameEnd> {
    return new Promise((resolve) => {
      let idleFrames = 0;
      let timer: ReturnType<typeof setTimeout> | undefined;
      const finish = (end: FrameEnd): void => {
        cancelAnimationFrame(request);
        clearTimeout(timer);
        resolve(signal.aborted ? 'aborted' : end);
      };
      const afterCallbacks = (): void => {
        if (this.#isDrawn()) finish('drawn');
        else if (this.#drawn.size > 0) finish('other');
        else if (idleFrames >= maxIdleFrames || signal.aborted) finish('idle');
      };
      const onAnimationFrame = (): void => {
        if (this.#isDrawn()) return finish('drawn');
        idleFrames++;
        request = requestAnimationFrame(onAnimationFrame);
        timer = setTimeout(afterCallbacks);
      };
      let request = requestAnimationFrame(onAnimationFrame);
    });
  }

  /** A copy or a compute pass shows only as a new texture. */
  #isDrawn(): boolean {
    const texture = useOf(this.#canvas)?.texture ?? this.#oldTexture;
    return this.#drawn.has(this.#canvas) || texture !== this.#oldTexture;
  }
}
