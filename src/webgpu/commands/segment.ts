import type { Host } from '../host.js';
import type { Converter } from '../resources/plane.js';
import type { TargetTexture } from '../resources/target-texture.js';
import { ContentLog } from './content-log.js';

/** A native pass that may yet have to run on the kernels. */
export interface MovablePass {
  /** It may bring other passes to the same answer. */
  mustMove(): boolean;
  encodeOnKernels(segment: Segment): void;
}

/** The commands of one native encoder, and what their submission must know of them. */
export class Segment {
  readonly encoder: GPUCommandEncoder;
  readonly log = new ContentLog(() => this.encoder);
  readonly querySets = new Set<{ readonly label: string; readonly isDestroyed: boolean }>();
  /** Each runs when the segment is submitted, and its commands come before the segment's. */
  readonly onSubmit: ((converter: Converter) => void)[] = [];
  /** Empty native passes that must end the segment if another follows it. */
  readonly beforeCut: GPURenderPassDescriptor[] = [];
  drawsIndirectly = false;
  /** Set if that pass is all that the segment holds. */
  movable: MovablePass | undefined;
  buffer: GPUCommandBuffer | undefined;
  readonly #held = new Set<TargetTexture>();

  constructor({ device }: Host, label: string | undefined) {
    this.encoder = device.createCommandEncoder({ label });
  }

  /** Keeps the target's attachments until the encoder has finished. */
  hold(target: TargetTexture): void {
    if (this.#held.has(target)) return;
    this.#held.add(target);
    target.hold();
  }

  finish(descriptor?: GPUCommandBufferDescriptor): GPUCommandBuffer {
    this.buffer = this.encoder.finish(descriptor);
    this.release();
    return this.buffer;
  }

  release(): void {
    for (const target of this.#held) target.release();
    this.#held.clear();
  }
}
