// The kernels that only a record needs. Their files are not in the core's bundle.
import findCulled from '../../../shaders/inspect/find-culled.wgsl?raw';
import gather from '../../../shaders/inspect/gather.wgsl?raw';
import type { Kernel, KernelCache, KernelSource } from '../../gpu/kernel.js';
import { identifier } from '../../kernels/color-format-values.js';
import type { TemplateValues } from '../../templates/expand.js';
import { SCRATCH_AND_OUTPUT } from '../../templates/fixed-kernels.js';
import { kernelCode, kernelLabel } from '../../templates/kernel-code.js';
import { memberOffset } from '../../templates/records.js';
import { addShaderFile } from '../../templates/shader-files.js';
import type { CullReason } from '../record-types.js';

export const CULL_REASONS: readonly CullReason[] = [
  'back-facing',
  'front-facing',
  'near-plane',
  'far-plane',
  'outside-viewport',
  'clip-distance',
  'cull-distance',
];

function kernelOf(
  cache: KernelCache,
  name: string,
  text: string,
  storage: KernelSource['storage'],
  values: TemplateValues,
): Kernel {
  const file = `inspect/${name}`;
  return cache.named(file, () => {
    addShaderFile(file, text);
    return cache.kernel({ label: kernelLabel(name), code: kernelCode(file, values), storage });
  });
}

export function gatherKernel(cache: KernelCache): Kernel {
  const storage = ['storage', 'read-only-storage', 'read-only-storage'] as const;
  const layerWord = memberOffset('Probe', 'storedPixel') + 2;
  return kernelOf(cache, 'gather', gather, storage, { layerWord });
}

export function findCulledKernel(cache: KernelCache): Kernel {
  const reasons = CULL_REASONS.map((name, index) => ({
    constant: identifier(name).toUpperCase(),
    index,
  }));
  return kernelOf(cache, 'find-culled', findCulled, SCRATCH_AND_OUTPUT, { general: true, reasons });
}
