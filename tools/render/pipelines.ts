// Anti-aliasing with fewer colour samples than coverage samples, in three draws:
//   1. The mesh's depth alone, which decides what each of the N samples sees.
//   2. The background, where the depth is still that of the far plane.
//   3. The mesh's colour, where its depth is the stored one. Stencil admits one fragment to
//      a sample, since a model may have faces that coincide.
// Each of the N samples passes in exactly one fragment of draws 2 and 3. So the shares by which
// modulation scales the fragments of a colour sample add up to 1, and their sum is its colour.
// Blended parts come last, from the back to the front, with one coverage sample to a colour sample.
import type { PipelineLayout, Rasterizer, RenderPipelineDescriptor } from 'fragops';
import { oneForEachColorSample, type Variant } from '../../common/scene/materials/draws.js';
import materialCode from '../../common/scene/materials/material.wgsl?raw';
import { seeThrough, blendOver } from '../../common/scene/presets.js';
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

export interface FramePipelines {
  /** Fragments that overwrite each other need no depth draw before them. */
  depth: ((variant: Variant) => RenderPipelineDescriptor) | undefined;
  background: RenderPipelineDescriptor;
  color: (variant: Variant) => RenderPipelineDescriptor;
  blended: (variant: Variant) => RenderPipelineDescriptor;
}

function sumOfShares({ modulation }: Sampling): GPUBlendState {
  return {
    // In alpha mode the share arrives in alpha alone, and the blend carries it to the colour.
    color: { srcFactor: modulation === 'alpha' ? 'src-alpha' : 'one', dstFactor: 'one' },
    // The picture is opaque. Keeping the cleared 1 holds whether or not alpha is modulated.
    alpha: { srcFactor: 'zero', dstFactor: 'one' },
  };
}

export function describePipelines(
  raster: Rasterizer,
  layout: PipelineLayout,
  format: GPUTextureFormat,
  sampling: Sampling,
): FramePipelines {
  const { samples, colorSamples, reduction, modulation } = sampling;
  const module = raster.createShaderModule({ code: sceneCode + materialCode + backgroundCode });
  const weighted = weighsByCoverage(sampling);
  const multisample = { count: samples, colorSampleCount: colorSamples };
  const nearestWins = {
    format: depthFormat,
    depthWriteEnabled: true,
    depthCompare: 'less',
  } as const;
  const atStoredDepth = {
    ...nearestWins,
    depthWriteEnabled: false,
    depthCompare: 'equal',
  } as const;
  const colorTarget = weighted ? { blend: sumOfShares(sampling) } : {};

  const drawing = (
    { entryPoint, cullMode, isMasked }: Variant,
    target: Partial<GPUColorTargetState>,
  ): RenderPipelineDescriptor => ({
    layout,
    vertex: { module, entryPoint: 'shapeVertex', buffers },
    fragment: { module, entryPoint, targets: [{ format, ...target }] },
    primitive: { cullMode },
    depthStencil: nearestWins,
    multisample: { ...multisample, alphaToCoverageEnabled: isMasked, alphaToOneEnabled: isMasked },
    coverageReduction: reduction,
    coverageModulation: { mode: modulation },
  });
  const once = {
    ...atStoredDepth,
    stencilFront: firstFragmentOnly,
    stencilBack: firstFragmentOnly,
  };
  const mask = reduction === 'merge' ? oneForEachColorSample(samples, colorSamples) : undefined;

  return {
    depth: weighted ? (variant) => drawing(variant, { writeMask: 0 }) : undefined,
    background: {
      ...drawing(
        { entryPoint: 'backgroundFragment', cullMode: 'none', isMasked: false },
        colorTarget,
      ),
      layout: 'auto',
      vertex: { module, entryPoint: 'backgroundVertex' },
      depthStencil: atStoredDepth,
    },
    color: (variant) => ({
      ...drawing(variant, colorTarget),
      depthStencil: weighted ? once : nearestWins,
    }),
    blended: (variant) => ({
      ...drawing(variant, { blend: blendOver }),
      depthStencil: { ...nearestWins, ...seeThrough },
      multisample: { ...multisample, mask },
      coverageModulation: { mode: 'none' },
    }),
  };
}
