// Native pipelines for the files that include shaders/transfer/cover-layer.wgsl.
import type { TexturePipelines } from '../commands/command.js';
import { COLOR_FORMATS } from '../formats/color-formats.js';
import { isSwiftShader } from '../gpu/adapter.js';
import type { KernelCache } from '../gpu/kernel.js';
import { lazyRenderPipeline } from '../gpu/lazy-pipeline.js';
import { range } from '../math.js';
import type { TemplateValues } from '../templates/expand.js';
import { kernelCode, kernelLabel } from '../templates/kernel-code.js';

export type CopiedAspect = TexturePipelines['aspect'];

function depthStencilStates(
  format: GPUTextureFormat,
  aspect: CopiedAspect,
): (GPUDepthStencilState | undefined)[] {
  if (aspect === 'color') return [undefined];
  const depth = { format, depthWriteEnabled: aspect === 'depth', depthCompare: 'always' } as const;
  if (aspect === 'depth') return [depth];
  const face = { passOp: 'invert' } as const;
  const stencil = { ...depth, stencilFront: face, stencilBack: face };
  return range(8).map((bit) => ({ ...stencil, stencilWriteMask: 1 << bit }));
}

/** For shaders/transfer/drawn-color.wgsl. */
function overflowsToInfinity(device: GPUDevice, format: GPUTextureFormat): boolean {
  const color = COLOR_FORMATS[format];
  const isNarrowFloat = color?.type.endsWith('float') && color.channels[0]?.bits !== 32;
  return isNarrowFloat === true && isSwiftShader(device);
}

export function createTexturePipelines(
  cache: KernelCache,
  file: 'store-texture' | 'copy-out',
  values: TemplateValues,
  format: GPUTextureFormat,
  aspect: CopiedAspect,
): TexturePipelines {
  const { device } = cache;
  const label = `fragops ${kernelLabel(file)}`;
  const code = kernelCode(`transfer/${file}`, {
    ...values,
    overflowsToInfinity: overflowsToInfinity(device, format),
  });
  let module: GPUShaderModule | undefined;
  const pipelines = depthStencilStates(format, aspect).map((depthStencil) =>
    lazyRenderPipeline(device, () => {
      module ??= device.createShaderModule({ label, code });
      return {
        label,
        layout: device.createPipelineLayout({ bindGroupLayouts: [cache.copyLayout()] }),
        vertex: { module },
        fragment: { module, targets: depthStencil ? [] : [{ format }] },
        depthStencil,
      };
    }),
  );
  return { label, aspect, pipelines };
}
