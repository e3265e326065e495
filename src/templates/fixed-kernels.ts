// The kernels that depend on no pipeline, and so compile once for a device.
import type { Kernel, KernelCache, KernelSource } from '../gpu/kernel.js';
import type { TemplateValues } from './expand.js';
import { kernelCode, kernelLabel } from './kernel-code.js';

interface FixedKernel {
  readonly file: string;
  readonly storage: KernelSource['storage'];
  readonly values?: TemplateValues;
}

/** The scratch, and beside it what a kernel reads or writes: `bins` is one such output. */
export const SCRATCH = ['storage'] as const;
export const SCRATCH_AND_INPUT = ['storage', 'read-only-storage'] as const;
export const SCRATCH_AND_OUTPUT = ['storage', 'storage'] as const;
const TRANSFER = ['storage', 'read-only-storage'] as const;

const FIXED_KERNELS = {
  readArguments: {
    file: 'indirect/read-arguments',
    storage: [...SCRATCH_AND_INPUT, 'read-only-storage'],
  },
  divideSlots: { file: 'indirect/divide-slots', storage: SCRATCH_AND_OUTPUT },
  clearWords: { file: 'indirect/clear-words', storage: SCRATCH },
  fetch: { file: 'vertex/fetch', storage: SCRATCH_AND_INPUT },
  meshProject: { file: 'setup/mesh-project', storage: SCRATCH },
  scanStipple: { file: 'setup/scan-stipple', storage: SCRATCH },
  binLarge: {
    file: 'binning/bin-large',
    storage: SCRATCH_AND_OUTPUT,
    values: { atomicBins: true },
  },
  orderTiles: { file: 'binning/order-tiles', storage: SCRATCH },
  sizeDispatches: { file: 'common/size-dispatches', storage: SCRATCH_AND_OUTPUT },
  addCounts: { file: 'transfer/add-counts', storage: SCRATCH_AND_OUTPUT },
  fill: { file: 'transfer/fill', storage: ['storage'], values: { fromBuffer: false } },
  merge: { file: 'transfer/fill', storage: TRANSFER, values: { fromBuffer: true } },
  copyWords: { file: 'transfer/copy-words', storage: TRANSFER },
} satisfies Record<string, FixedKernel>;

export type FixedKernelName = keyof typeof FIXED_KERNELS;

export function fixedKernel(cache: KernelCache, name: FixedKernelName): Kernel {
  return cache.named(name, () => {
    const { file, storage, values }: FixedKernel = FIXED_KERNELS[name];
    return cache.kernel({ label: kernelLabel(name), code: kernelCode(file, values), storage });
  });
}
