// Anti-aliasing with fewer colour samples than coverage samples, in three draws:
//   1. The knot's depth alone, which decides what each of the N samples sees.
//   2. The background, where the depth is still that of the far plane.
//   3. The knot's colour, where its depth is the stored one.
// Each of the N samples passes in exactly one fragment of draws 2 and 3. So the shares by which
// modulation scales the fragments of a colour sample add up to 1, and their sum is its colour.
import type { Rasterizer, RenderPipeline, RenderPipelineDescriptor } from 'fragops';
import code from './knot.wgsl?raw';
import { meshLayout } from './mesh.js';
import { weighsByCoverage, type Sampling } from './sampling.js';

export const depthFormat = 'depth32float';

export interface KnotPipelines {
  /** Fragments that overwrite each other need no depth draw before them. */
  depth: RenderPipeline | undefined;
  background: RenderPipeline;
  color: RenderPipeline;
}

function sumOfShares({ modulation }: Sampling): GPUBlendState {
  return {
    // In alpha mode the share arrives in alpha alone, and the blend carries it to the colour.
    color: { srcFactor: modulation === 'alpha' ? 'src-alpha' : 'one', dstFactor: 'one' },
    // The picture is opaque. Keeping the cleared 1 holds whether or not alpha is modulated.
    alpha: { srcFactor: 'zero', dstFactor: 'one' },
  };
}

export async function createKnotPipelines(
  raster: Rasterizer,
  format: GPUTextureFormat,
  sampling: Sampling,
): Promise<KnotPipelines> {
  const module = raster.createShaderModule({ label: 'knot', code });
  const weighted = weighsByCoverage(sampling);
  const targets = [weighted ? { format, blend: sumOfShares(sampling) } : { format }];
  const shared = {
    layout: 'auto',
    primitive: { cullMode: 'back' },
    multisample: { count: sampling.samples, colorSampleCount: sampling.colorSamples },
    coverageReduction: sampling.reduction,
    coverageModulation: { mode: sampling.modulation },
    depthStencil: { format: depthFormat, depthWriteEnabled: false, depthCompare: 'equal' },
  } as const;

  const knotColor: RenderPipelineDescriptor = {
    ...shared,
    vertex: { module, entryPoint: 'knotVertex', buffers: [meshLayout] },
    fragment: { module, entryPoint: 'knotFragment', targets },
  };
  const knotDirect: RenderPipelineDescriptor = {
    ...knotColor,
    depthStencil: { format: depthFormat, depthWriteEnabled: true, depthCompare: 'less' },
  };
  const knotDepth: RenderPipelineDescriptor = {
    ...knotDirect,
    fragment: { module, entryPoint: 'backgroundFragment', targets: [{ format, writeMask: 0 }] },
  };
  const background: RenderPipelineDescriptor = {
    ...shared,
    vertex: { module, entryPoint: 'backgroundVertex' },
    fragment: { module, entryPoint: 'backgroundFragment', targets },
  };

  return {
    depth: weighted ? await raster.createRenderPipelineAsync(knotDepth) : undefined,
    background: await raster.createRenderPipelineAsync(background),
    color: await raster.createRenderPipelineAsync(weighted ? knotColor : knotDirect),
  };
}
