import type { WrapOptions } from 'fragops/webgpu';
import type { Canvas } from './record-types.js';

/** The options of {@link inspect}. Those of `install` apply too, and `passes` is `'extended'` by default. */
export interface InspectOptions extends WrapOptions {
  /** Makes the program draw, for one that draws only on demand. Without it the panel waits. */
  requestFrame?: () => void;
  /** A device that is wrapped already. Only its canvases are offered, and nothing is installed. */
  device?: GPUDevice;
  /**
   * The panel stands in this element and is always open. It then leaves the canvas to the page,
   * which calls `pick`.
   */
  container?: Element;
}

/** What {@link inspect} returns. Calling it removes the panel, and undoes the `install`. */
export interface Inspector {
  (): void;
  /**
   * Opens the panel, and records the canvas's next frame at one of its pixels. It resolves when the
   * record is on show, or when another pick or closing the panel has cancelled it.
   */
  pick(canvas: Canvas, x: number, y: number): Promise<void>;
}
