// Native pipelines for the files that include shaders/transfer/cover-layer.wgsl.
import { SHADER_STAGE } from '../gpu/flags.js';
import type { KernelCache } from '../gpu/kernel.js';
import { range } from '../math.js';

export type CopiedAspect = 'color' | 'depth' | 'stencil';

export interface TexturePipelines {
  readonly label: string;
  readonly aspect: CopiedAspect;
  readonly layout: GPUBindGroupLayout;
  /** One, or for stencil, which a shader cannot write, one for each bit. */
  readonly pipelines: readonly GPURenderPipeline[];
}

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

export function createTexturePipelines(
  cache: KernelCache,
  source: { readonly label: string; readonly code: string },
  format: GPUTextureFormat,
  aspect: CopiedAspect,
): TexturePipelines {
  const { device } = cache;
  const { label } = source;
  const module = device.createShaderModule(source);
  const layout = cache.ownLayout(['read-only-storage'], SHADER_STAGE.fragment);
  const pipelines = depthStencilStates(format, aspect).map((depthStencil) =>
    device.createRenderPipeline({
      label,
      layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
      vertex: { module },
      fragment: { module, targets: depthStencil ? [] : [{ format }] },
      depthStencil,
    }),
  );
  return { label, aspect, layout, pipelines };
}
