import type { BundleRecord, Draws, DrawTarget, SharedCommands } from '../commands/draw-target.js';
import type { GroupRecord } from '../resources/bind-groups.js';
import type { PipelineRecord } from '../resources/render-pipelines.js';

/**
 * A native pass or bundle, which gets only objects that have twins. A muted pass keeps an empty
 * scissor: the device judges it and makes no fragment. It is part of the real encoder, so a fault
 * spoils that, and its submission, just as on a plain device.
 */
export class NativeTarget implements DrawTarget {
  readonly pass: SharedCommands;
  readonly #encoder: GPURenderPassEncoder;
  readonly #isMuted: boolean;

  /** A bundle never gets the commands that only a pass has. */
  constructor(encoder: GPURenderPassEncoder | GPURenderBundleEncoder, isMuted = false) {
    this.pass = encoder as unknown as SharedCommands;
    this.#encoder = encoder as GPURenderPassEncoder;
    this.#isMuted = isMuted;
    this.#mute();
  }

  setPipeline({ twin }: PipelineRecord): void {
    this.#encoder.setPipeline(twin as GPURenderPipeline);
  }

  setBindGroup(index: number, group: GroupRecord | undefined, offsets: readonly number[]): void {
    if (offsets.length > 0) this.#encoder.setBindGroup(index, group?.twin ?? null, offsets);
    else this.#encoder.setBindGroup(index, group?.twin ?? null);
  }

  setIndexBuffer(buffer: GPUBuffer, format: GPUIndexFormat, offset: number, size: number): void {
    this.#encoder.setIndexBuffer(buffer, format, offset, size);
  }

  setScissorRect(x: number, y: number, width: number, height: number): void {
    this.#encoder.setScissorRect(x, y, width, height);
    this.#mute();
  }

  beforeDraw(): Draws {
    return this.pass as SharedCommands & Draws;
  }

  executeBundles(bundles: readonly BundleRecord[]): void {
    this.#encoder.executeBundles(bundles.map(({ twin }) => twin as GPURenderBundle));
  }

  #mute(): void {
    if (this.#isMuted) this.#encoder.setScissorRect(0, 0, 0, 0);
  }
}
