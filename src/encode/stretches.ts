// Assembly and set-up take consecutive draws in one dispatch, as long as the same kernels suit them.
import type { BufferRange } from '../gpu/buffers.js';
import type { Kernel } from '../gpu/kernel.js';
import { hasPrimitiveRestart, type DrawCall } from '../pass/draw-call.js';
import type { Framebuffer } from '../pass/framebuffer.js';
import { sameRange } from './merging.js';

export interface Stretch {
  readonly call: DrawCall;
  readonly assemble: Kernel;
  readonly setup: Kernel;
  readonly isGeneral: boolean;
  indices: BufferRange | undefined;
  readonly firstThread: number;
  endThread: number;
  /** Its Draw records, by their place in the batch. */
  readonly firstDraw: number;
  drawCount: number;
}

export class Stretches {
  readonly list: Stretch[] = [];

  constructor(readonly framebuffer: Framebuffer) {}

  /** Adds the threads of the batch's next draw, and returns the first of them. */
  add(call: DrawCall, threads: number, indices: BufferRange | undefined): number {
    const { viewMask, orientation } = this.framebuffer;
    const restarts = hasPrimitiveRestart(call);
    const kernels = call.pipeline.geometryKernels(
      restarts,
      viewMask > 1 || orientation.quarterTurns % 2 === 1,
    );
    const last = this.list.at(-1);
    const firstThread = last?.endThread ?? 0;
    const endThread = firstThread + threads;
    const joinsLast =
      last?.assemble === kernels.assemble &&
      last.setup === kernels.setup &&
      (last.call === call || !(last.call.indirect ?? call.indirect)) &&
      (!last.indices || !indices || sameRange(last.indices, indices));
    if (joinsLast) {
      last.indices ??= indices;
      last.endThread = endThread;
      last.drawCount++;
    } else {
      const firstDraw = last ? last.firstDraw + last.drawCount : 0;
      this.list.push({
        call,
        ...kernels,
        indices,
        firstThread,
        endThread,
        firstDraw,
        drawCount: 1,
      });
    }
    return firstThread;
  }
}
