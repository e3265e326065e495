// Assembly and set-up take consecutive draws in one dispatch, as long as the same kernels suit them.
import type { BufferRange } from '../gpu/buffers.js';
import type { Kernel } from '../gpu/kernel.js';
import { hasPrimitiveRestart, type DrawCall } from '../pass/draw-call.js';
import type { Framebuffer } from '../pass/framebuffer.js';
import type { GeometryKernels } from '../pipeline/render-pipeline.js';
import { fixedKernel } from '../templates/fixed-kernels.js';
import { sameRange } from './merging.js';
import type { PlannedCall } from './planned-call.js';

export interface Stretch {
  readonly call: DrawCall;
  /** The mesh path has none, and its set-up reads the indices. */
  readonly assemble: Kernel | null;
  readonly setup: Kernel;
  readonly isGeneral: boolean;
  indices: BufferRange | undefined;
  readonly firstThread: number;
  endThread: number;
  /** Its Draw records, by their place in the batch. */
  readonly firstDraw: number;
  drawCount: number;
}

export function geometryKernelsOf(
  { viewMask, orientation }: Framebuffer,
  call: DrawCall,
): GeometryKernels {
  const passNeedsGeneral = viewMask > 1 || orientation.quarterTurns % 2 === 1;
  return call.pipeline.geometryKernels(hasPrimitiveRestart(call), passNeedsGeneral);
}

export class Stretches {
  readonly list: Stretch[] = [];

  constructor(readonly framebuffer: Framebuffer) {}

  /** Adds the threads of the batch's next draw, and returns the first of them. */
  add(call: PlannedCall, threads: number, indices: BufferRange | undefined): number {
    const kernels = call.mesh
      ? {
          assemble: null,
          setup: fixedKernel(call.pipeline.owner.kernels, 'meshSetup'),
          isGeneral: false,
        }
      : geometryKernelsOf(this.framebuffer, call);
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
