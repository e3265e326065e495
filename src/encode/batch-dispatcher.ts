import { subRange, type BufferRange } from '../gpu/buffers.js';
import type { Kernel } from '../gpu/kernel.js';
import type { Dispatch } from '../gpu/recording.js';
import { fixedKernel, type FixedKernelName } from '../templates/fixed-kernels.js';
import { encodeRecord, type RecordName, type RecordValues } from '../templates/records.js';
import type { BatchBuffers, PassContext } from './pass-context.js';
import { DISPATCH_SIZE_BYTES } from './scratch.js';

/** Describes dispatches of the kernels that work on a batch, whose first bindings are the scratch. */
export class BatchDispatcher {
  constructor(
    readonly context: PassContext,
    readonly buffers: BatchBuffers,
  ) {}

  of(
    kernel: Kernel | FixedKernelName,
    size: Dispatch['size'],
    storage: readonly BufferRange[] = [],
    parameters = 0,
  ): Dispatch {
    return {
      kernel: typeof kernel === 'string' ? fixedKernel(this.context.kernels, kernel) : kernel,
      storage: [this.buffers.geometry, this.buffers.bins, ...storage],
      size,
      parameters,
    };
  }

  parameters(record: RecordName, values: RecordValues): number {
    return this.context.recording.addParameters(encodeRecord(record, values));
  }

  /** Makes every list's present length the size of its dispatch. */
  sizeDispatches(): Dispatch {
    return this.of('sizeDispatches', 1, [this.context.scratch.dispatchSizes]);
  }

  sizeOfList(listIndex: number): BufferRange {
    return subRange(
      this.context.scratch.dispatchSizes,
      listIndex * DISPATCH_SIZE_BYTES,
      DISPATCH_SIZE_BYTES,
    );
  }
}
