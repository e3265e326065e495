import { isFourUnormBytes, withoutSrgb, type ColorFormat } from '../formats/color-formats.js';
import { SHADER_STAGE } from '../gpu/flags.js';
import type { Kernel, KernelCache } from '../gpu/kernel.js';
import { range } from '../math.js';
import type { TemplateValues } from '../templates/expand.js';
import { kernelCode, sampleWordList } from '../templates/kernel-code.js';
import { colorFormatValues, identifier } from './color-format-values.js';

export interface CopyOutPipeline {
  readonly layout: GPUBindGroupLayout;
  readonly pipeline: GPURenderPipeline;
}

function resolveValues(format: ColorFormat, samples: number): TemplateValues {
  return {
    format: identifier(format.name),
    colorFormats: colorFormatValues([format, withoutSrgb(format)]),
    samples,
    sampleIndices: range(samples),
    sampleWords: format.sampleWords,
    words: sampleWordList(format.sampleWords),
    takesSampleZero: samples === 1 || format.scalar !== 'f32',
    averagesBytes: isFourUnormBytes(format) && !format.srgb,
  };
}

export function resolveKernel(cache: KernelCache, format: ColorFormat, samples: number): Kernel {
  return cache.named(`resolve ${format.name} ${samples}`, () =>
    cache.kernel({
      label: 'resolve',
      code: kernelCode('transfer/resolve', resolveValues(format, samples)),
      storage: ['storage', 'read-only-storage'],
    }),
  );
}

/** `isPartial` is for a source that takes several bindings, each holding only some of the pixels. */
export function copyOutPipeline(
  cache: KernelCache,
  source: { readonly format: ColorFormat; readonly samples: number },
  target: ColorFormat,
  isPartial: boolean,
): CopyOutPipeline {
  const { format, samples } = source;
  return cache.named(`copy out ${format.name} ${samples} ${target.name} ${isPartial}`, () => {
    const label = 'fragops copy out';
    const code = kernelCode('transfer/copy-out', {
      ...resolveValues(format, samples),
      scalar: format.scalar,
      // The texture gets the same bytes, whether or not it applies the sRGB curve itself.
      outputFormat: identifier((target.srgb ? format : withoutSrgb(format)).name),
      isPartial,
    });
    const module = cache.device.createShaderModule({ label, code });
    const layout = cache.ownLayout(['read-only-storage'], SHADER_STAGE.fragment);
    const pipeline = cache.device.createRenderPipeline({
      label,
      layout: cache.device.createPipelineLayout({ bindGroupLayouts: [layout] }),
      vertex: { module },
      fragment: { module, targets: [{ format: target.name }] },
    });
    return { layout, pipeline };
  });
}
