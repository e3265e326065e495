import type { TexturePipelines } from '../commands/command.js';
import type { ResolveMode } from '../api/render-pass.js';
import { isColorFormat, patchOf, type AttachmentFormat } from '../formats/aspects.js';
import {
  COLOR_FORMATS,
  isFourUnormBytes,
  withoutSrgb,
  type ColorFormat,
} from '../formats/color-formats.js';
import type { Kernel, KernelCache } from '../gpu/kernel.js';
import { TILE_SIZE } from '../limits.js';
import { range } from '../math.js';
import type { TemplateValues } from '../templates/expand.js';
import { kernelCode, kernelLabel, sampleWordList } from '../templates/kernel-code.js';
import { depthStencilFormatValues } from './attachment-plan.js';
import { colorFormatValues, identifier } from './color-format-values.js';
import { createTexturePipelines } from './texture-pipelines.js';

/** An aspect with no mode is left as it is. */
export type ResolveModes = {
  readonly [Aspect in 'color' | 'depth' | 'stencil']?: ResolveMode | undefined;
};

export interface ResolveSource {
  readonly format: AttachmentFormat;
  readonly samples: number;
  readonly modes: ResolveModes;
}

function keyOf({ format, samples, modes }: ResolveSource): string {
  return [format.name, samples, modes.color, modes.depth, modes.stencil].join();
}

/** Joins neighbours, then neighbouring pairs, and so on. */
function pairsOf(count: number): TemplateValues[] {
  return range(Math.log2(count)).flatMap((level) =>
    range(count / 2 ** (level + 1)).map((index) => {
      const first = index * 2 ** (level + 1);
      return { first, second: first + 2 ** level };
    }),
  );
}

function aspectValues({ format, samples, modes }: ResolveSource): TemplateValues[] {
  const name = identifier(format.name);
  const aspects = [
    { mode: modes.color, decode: `decode_${name}`, encode: `encode_${name}` },
    // Only an average needs depth as a float.
    modes.depth === 'average'
      ? { mode: modes.depth, decode: 'decode_depth_words', encode: 'encode_depth_words' }
      : { mode: modes.depth, decode: 'depth_order_of', encode: 'encode_depth_order' },
    { mode: modes.stencil, decode: 'stencil_of', encode: 'encode_stencil_words' },
  ];
  return aspects
    .filter(({ mode }) => mode)
    .map((aspect) => {
      const count = aspect.mode === 'sample-zero' ? 1 : samples;
      return {
        ...aspect,
        averages: aspect.mode === 'average',
        samples: range(count),
        pairs: pairsOf(count),
      };
    });
}

function keptBits({ format, modes }: ResolveSource): readonly number[] {
  if (isColorFormat(format)) return [];
  const kept = [modes.depth ? null : format.depth, modes.stencil ? null : format.stencil];
  return patchOf(
    format.sampleWords,
    kept.flatMap((field) => (field ? [[field, 0] as const] : [])),
  ).mask;
}

function averagesBytes({ format, modes }: ResolveSource): boolean {
  const isBytes = isColorFormat(format) && isFourUnormBytes(format) && !format.srgb;
  return isBytes && modes.color === 'average';
}

function resolveValues(source: ResolveSource): TemplateValues {
  const { format, samples, modes } = source;
  const color = isColorFormat(format) ? format : undefined;
  const kept = keptBits(source);
  const takesSampleZero =
    samples === 1 || Object.values(modes).every((mode) => !mode || mode === 'sample-zero');
  return {
    ...depthStencilFormatValues(isColorFormat(format) ? undefined : format),
    colorFormats: colorFormatValues(color ? [color, withoutSrgb(color)] : []),
    sampleCount: samples,
    sampleIndices: range(samples),
    sampleWords: format.sampleWords,
    words: sampleWordList(format.sampleWords).map((word, index) => ({
      ...word,
      keptBits: kept[index] ?? 0,
    })),
    copiesSample: takesSampleZero && !kept.some(Boolean),
    averagesBytes: averagesBytes(source),
    aspects: aspectValues(source),
  };
}

/** For shaders/transfer/resolve-rows.wgsl. Unrolling costly pixels would multiply the time to compile. */
function rowValues(source: ResolveSource): TemplateValues {
  const { format, samples } = source;
  const vectorPixels = 4 / format.sampleWords;
  const parts = samples >= 4 && !averagesBytes(source) ? vectorPixels : 1;
  return {
    parts,
    heldPixels: vectorPixels / parts,
    heldVectors: samples / parts,
    vectorWords: sampleWordList(4),
    rowVectors: TILE_SIZE / vectorPixels,
    threadRows: TILE_SIZE / 2,
  };
}

function kernelOf(cache: KernelCache, file: string, source: ResolveSource, inputs: number): Kernel {
  return cache.named(`${file} ${keyOf(source)}`, () =>
    cache.kernel({
      label: kernelLabel(file),
      code: kernelCode(`transfer/${file}`, { ...resolveValues(source), ...rowValues(source) }),
      storage: ['storage', ...range(inputs).map(() => 'read-only-storage' as const)],
    }),
  );
}

export function resolveKernel(cache: KernelCache, source: ResolveSource): Kernel {
  return kernelOf(cache, 'resolve', source, 1);
}

export function resolveRowsKernel(cache: KernelCache, source: ResolveSource): Kernel {
  return kernelOf(cache, 'resolve-rows', source, 2);
}

/** The texture gets the same bytes, whether or not it applies the sRGB curve itself. */
function colorOutputValues(format: ColorFormat, target: GPUTextureFormat): TemplateValues {
  const output = COLOR_FORMATS[target]?.srgb ? format : withoutSrgb(format);
  return { scalar: format.scalar, outputFormat: identifier(output.name) };
}

/** `isPartial` is for a source that takes several bindings, each holding only some of the pixels. */
export function copyOutPipelines(
  cache: KernelCache,
  source: ResolveSource,
  target: GPUTextureFormat,
  isPartial: boolean,
): TexturePipelines {
  return cache.named(`copy out ${keyOf(source)} ${target} ${isPartial}`, () => {
    const color = isColorFormat(source.format) ? source.format : undefined;
    const values = {
      ...resolveValues(source),
      ...(color && colorOutputValues(color, target)),
      isPartial,
    };
    return createTexturePipelines(cache, 'copy-out', values, target, color ? 'color' : 'depth');
  });
}
