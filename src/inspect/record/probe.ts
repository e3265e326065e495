// Where a recorded pass looks. Its kernels read that from a buffer, so it can be chosen after encoding.
import { createStorageBuffer, wholeBuffer, type BufferRange } from '../../gpu/buffers.js';
import { clamp } from '../../math.js';
import { toStored, type Framebuffer, type Size } from '../../pass/framebuffer.js';
import { encodeRecord, RECORD_WORDS } from '../../templates/records.js';

const PATCH_SIDE = 15;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The pixel of `to` that holds the centre of a pixel of `from`. */
export function scalePixel({ x, y }: Point, from: Size, to: Size): Point {
  const scale = (place: number, side: keyof Size): number =>
    Math.min(Math.floor(((place + 0.5) * to[side]) / from[side]), to[side] - 1);
  return { x: scale(x, 'width'), y: scale(y, 'height') };
}

/** The inverse of `toStored`, for a pixel. */
export function fromStored({ extent, orientation }: Framebuffer, { x, y }: Point): Point {
  const back = { size: extent, quarterTurns: (4 - orientation.quarterTurns) % 4 };
  return toStored(back, { x, y, width: 1, height: 1 });
}

export class Probe {
  readonly range: BufferRange;
  readonly layer: number;
  readonly patchSize: Size;
  pixel: Point = { x: 0, y: 0 };
  readonly #device: GPUDevice;
  readonly #framebuffer: Framebuffer;

  constructor(device: GPUDevice, framebuffer: Framebuffer, layer: number) {
    const { extent, orientation, trace } = framebuffer;
    const { width, height } = orientation.size;
    this.range = wholeBuffer(createStorageBuffer(device, 'fragops probe', 4 * RECORD_WORDS.Probe));
    this.layer = trace?.layer ?? Math.min(layer, extent.layers - 1);
    this.patchSize = { width: Math.min(width, PATCH_SIDE), height: Math.min(height, PATCH_SIDE) };
    this.#device = device;
    this.#framebuffer = framebuffer;
    if (trace) this.#write(fromStored(framebuffer, trace));
  }

  get storedPixel(): Point {
    return toStored(this.#framebuffer.orientation, { ...this.pixel, width: 1, height: 1 });
  }

  get patchOrigin(): Point {
    const { size } = this.#framebuffer.orientation;
    const start = (place: number, side: keyof Size): number =>
      clamp(place - (PATCH_SIDE >> 1), 0, size[side] - this.patchSize[side]);
    return { x: start(this.pixel.x, 'width'), y: start(this.pixel.y, 'height') };
  }

  /** It must come before the pass's submission. A pass that traces a pixel of its own keeps that. */
  aim(pixel: Point, within: Size): void {
    const { orientation, trace } = this.#framebuffer;
    if (!trace) this.#write(scalePixel(pixel, within, orientation.size));
  }

  #write({ x, y }: Point): void {
    this.pixel = { x, y };
    const { storedPixel, patchOrigin } = this;
    const words = encodeRecord('Probe', {
      storedPixel: [storedPixel.x, storedPixel.y, this.layer],
      pixel: [x, y],
      patchOrigin: [patchOrigin.x, patchOrigin.y],
    });
    this.#device.queue.writeBuffer(this.range.buffer, 0, Uint32Array.from(words));
  }
}
