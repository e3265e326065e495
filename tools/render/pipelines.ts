// Anti-aliasing with fewer colour samples than coverage samples, in three draws:
//   1. The mesh's depth alone, which decides what each of the N samples sees.
//   2. The background, where the depth is still that of the far plane.
//   3. The mesh's colour, where its depth is the stored one. Stencil admits one fragment to
//      a sample, since a model may have faces that coincide.
// Each of the N samples passes in exactly one fragment of draws 2 and 3. So the shares by which
// modulation scales the fragments of a colour sample add up to 1, and their sum is its colour.
import type { Rasterizer, RenderPipeline, RenderPipelineDescriptor } from 'fragops';
import sceneCode from '../../common/scene/scene.wgsl?raw';
import { buffers } from '../../common/scene/shape.js';
import { weighsByCoverage, type Sampling } from './sampling.js';

export const depthFormat = 'depth32float-stencil8';

const backgroundCode = /* wgsl */ `
  @vertex fn backgroundVertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(screenCorner(index), 1, 1);
  }
  @fragment fn backgroundFragment() -> @location(0) vec4f {
    return vec4f(0.063, 0.078, 0.11, 1);
  }`;

const firstFragmentOnly: GPUStencilFaceState = { compare: 'equal', passOp: 'increment-clamp' };

export interface MeshPipelines {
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

export async function createMeshPipelines(
  raster: Rasterizer,
  format: GPUTextureFormat,
  sampling: Sampling,
): Promise<MeshPipelines> {
  const module = raster.createShaderModule({ code: sceneCode + backgroundCode });
  const weighted = weighsByCoverage(sampling);
  const targets = [weighted ? { format, blend: sumOfShares(sampling) } : { format }];
  const shared = {
    layout: 'auto',
    multisample: { count: sampling.samples, colorSampleCount: sampling.colorSamples },
    coverageReduction: sampling.reduction,
    coverageModulation: { mode: sampling.modulation },
    depthStencil: { format: depthFormat, depthWriteEnabled: false, depthCompare: 'equal' },
  } as const;

  const meshColor: RenderPipelineDescriptor = {
    ...shared,
    vertex: { module, entryPoint: 'shapeVertex', buffers },
    fragment: { module, entryPoint: 'litFragment', targets },
    depthStencil: {
      ...shared.depthStencil,
      stencilFront: firstFragmentOnly,
      stencilBack: firstFragmentOnly,
    },
  };
  const meshDirect: RenderPipelineDescriptor = {
    ...meshColor,
    depthStencil: { format: depthFormat, depthWriteEnabled: true, depthCompare: 'less' },
  };
  const meshDepth: RenderPipelineDescriptor = {
    ...meshDirect,
    fragment: { module, entryPoint: 'backgroundFragment', targets: [{ format, writeMask: 0 }] },
  };
  const background: RenderPipelineDescriptor = {
    ...shared,
    vertex: { module, entryPoint: 'backgroundVertex' },
    fragment: { module, entryPoint: 'backgroundFragment', targets },
  };

  return {
    depth: weighted ? await raster.createRenderPipelineAsync(meshDepth) : undefined,
    background: await raster.createRenderPipelineAsync(background),
    color: await raster.createRenderPipelineAsync(weighted ? meshColor : meshDirect),
  };
}
