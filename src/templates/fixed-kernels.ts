// The kernels that depend on no pipeline, and so compile once for a device.
import type { Kernel, KernelCache, KernelSource } from '../gpu/kernel.js';
import type { TemplateValues } from './expand.js';
import { kernelCode, kernelLabel } from './kernel-code.js';

interface FixedKernel {
  readonly file: string;
  readonly storage: KernelSource['storage'];
  readonly values?: TemplateValues;
}

/** `geometry` and `bins`. */
export const SCRATCH_STORAGE = ['storage', 'storage'] as const;
export const SCRATCH_AND_INPUT = [...SCRATCH_STORAGE, 'read-only-storage'] as const;
const SCRATCH_AND_OUTPUT = [...SCRATCH_STORAGE, 'storage'] as const;
const TRANSFER = ['storage', 'read-only-storage'] as const;
const ATOMIC_BINS = { atomicBins: true };

const FIXED_KERNELS = {
  fetch: { file: 'geometry/fetch', storage: SCRATCH_AND_INPUT },
  indirect: { file: 'geometry/indirect', storage: SCRATCH_AND_INPUT },
  scanStipple: { file: 'geometry/scan-stipple', storage: SCRATCH_STORAGE },
  meshProject: { file: 'geometry/mesh-project', storage: SCRATCH_STORAGE },
  meshSetup: {
    file: 'geometry/mesh-setup',
    storage: SCRATCH_AND_INPUT,
    values: { ...ATOMIC_BINS, general: false, binsByEdges: true },
  },
  binLarge: { file: 'geometry/bin-large', storage: SCRATCH_STORAGE, values: ATOMIC_BINS },
  orderTiles: { file: 'geometry/order-tiles', storage: SCRATCH_STORAGE },
  sizeDispatches: { file: 'geometry/size-dispatches', storage: SCRATCH_AND_OUTPUT },
  sweep: {
    file: 'geometry/sweep',
    storage: [...SCRATCH_AND_OUTPUT, 'storage'],
    values: { summaries: 16, leaves: 32 },
  },
  addSampleCounts: { file: 'transfer/add-sample-counts', storage: SCRATCH_AND_OUTPUT },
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

export function kernelsOfEveryDraw(cache: KernelCache): Kernel[] {
  const names = ['binLarge', 'sizeDispatches', 'sweep'] as const;
  return names.map((name) => fixedKernel(cache, name));
}
