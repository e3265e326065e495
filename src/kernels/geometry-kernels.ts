// The kernels between the vertex and the fine stage. Their variants follow the kind of primitive, so
// that plain triangles pay for nothing else.
import type { ColorFormat } from '../formats/color-formats.js';
import { SHADER_STAGE } from '../gpu/flags.js';
import type { Kernel, KernelCache, KernelSource } from '../gpu/kernel.js';
import { PALETTE_SIZE } from '../limits.js';
import { range } from '../math.js';
import type { PipelineState, PrimitiveSettings } from '../state/pipeline-state.js';
import type { TemplateValues } from '../templates/expand.js';
import { SCRATCH, SCRATCH_AND_INPUT, SCRATCH_AND_OUTPUT } from '../templates/fixed-kernels.js';
import {
  GATHERED_UNIFORMS,
  kernelCode,
  kernelLabel,
  sampleWordList,
} from '../templates/kernel-code.js';
import { colorFormatValues, identifier } from './color-format-values.js';

function variantOf(
  cache: KernelCache,
  file: string,
  values: TemplateValues,
  bindings: Pick<KernelSource, 'storage' | 'userEntries'>,
): Kernel {
  return cache.named(file + JSON.stringify(values), () =>
    cache.kernel({
      label: kernelLabel(file.replace(/.*\//, '')),
      code: kernelCode(file, values),
      ...bindings,
    }),
  );
}

/** For a kernel that reads indices from any of `sources` buffers. */
function indexReader(
  cache: KernelCache,
  file: string,
  sources: number,
  values: TemplateValues,
): Kernel {
  const indexSources = range(sources).map((index) => ({ index, binding: 3 + index }));
  return variantOf(
    cache,
    file,
    { ...values, atomicBins: true, indexSources, severalIndexSources: sources > 1 },
    { storage: [...SCRATCH_AND_OUTPUT, ...indexSources.map(() => 'read-only-storage' as const)] },
  );
}

export function meshSetupKernel(cache: KernelCache, sources: number): Kernel {
  return indexReader(cache, 'setup/mesh-setup', sources, { general: false, binsByEdges: true });
}

export function assembleKernel(
  cache: KernelCache,
  sources: number,
  primitive: PrimitiveSettings,
  restarts: boolean,
): Kernel {
  const { topology, slotsPerPrimitive } = primitive;
  const { corners, joins } = topology;
  const values = {
    corners,
    slotsPerPrimitive,
    restarts,
    isPoint: corners === 1,
    isTriangle: corners === 3,
    isList: joins === 'list',
    isFan: joins === 'fan',
    repeatsElements: joins !== 'list' || slotsPerPrimitive > 1,
  };
  return indexReader(cache, 'assembly/assemble', sources, values);
}

export function scanRestartsKernel(
  cache: KernelCache,
  sources: number,
  { topology, slotsPerPrimitive }: PrimitiveSettings,
): Kernel {
  const values = { corners: topology.corners, slotsPerPrimitive };
  return indexReader(cache, 'assembly/scan-restarts', sources, values);
}

/** Whether a pipeline needs more of set-up than filled triangles on one viewport and layer do. */
export function needsGeneralSetup({ primitive, vertex }: PipelineState): boolean {
  return (
    primitive.shape !== 'fill' ||
    primitive.conservative !== null ||
    vertex.shader.outputs.builtins.size > 1
  );
}

export function setupKernel(
  cache: KernelCache,
  { shape }: PrimitiveSettings,
  general: boolean,
  countsPrimitives: boolean,
): Kernel {
  const values = {
    atomicBins: true,
    general,
    countsPrimitives,
    drawsLines: shape === 'line',
    drawsPoints: shape === 'point',
  };
  return variantOf(cache, 'setup/setup', values, { storage: SCRATCH_AND_OUTPUT });
}

/** For uniforms of this many 16-byte vectors. */
export function gatherUniformsKernel(cache: KernelCache, vectors: number): Kernel {
  const sources = range(GATHERED_UNIFORMS);
  const visibility = SHADER_STAGE.compute;
  return variantOf(
    cache,
    'vertex/gather-uniforms',
    { sources, vectors, components: 4 },
    {
      storage: SCRATCH,
      userEntries: sources.map((binding) => ({ binding, visibility, buffer: {} })),
    },
  );
}

export function clipKernel(cache: KernelCache, general: boolean): Kernel {
  return variantOf(cache, 'clip/clip', { general }, { storage: SCRATCH });
}

/** Without a `viewDimension`, the image is an attachment. */
export function rateMapKernel(
  cache: KernelCache,
  kind: string,
  format: ColorFormat,
  viewDimension: GPUTextureViewDimension | undefined,
): Kernel {
  const isTexture = viewDimension !== undefined;
  const values = {
    isTexture,
    isArray: viewDimension === '2d-array',
    isDensity: kind === 'density',
    isPaletteIndex: kind === 'palette-index',
    paletteSize: PALETTE_SIZE,
    scalar: format.scalar,
    format: identifier(format.name),
    colorFormats: colorFormatValues([format]),
    sampleWords: format.sampleWords,
    words: sampleWordList(format.sampleWords),
  };
  const sampleType = format.scalar === 'f32' ? 'unfilterable-float' : 'uint';
  const texture = { sampleType, viewDimension } as const;
  const userEntries = [{ binding: 0, visibility: SHADER_STAGE.compute, texture }];
  return variantOf(
    cache,
    'fine/rate-map',
    values,
    isTexture ? { storage: SCRATCH, userEntries } : { storage: SCRATCH_AND_INPUT },
  );
}
