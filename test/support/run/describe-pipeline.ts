import type { DepthStencilState, PrimitiveState, RenderPipelineDescriptor } from 'fragops';
import type { DrawState } from '../../reference/state.js';
import {
  aspectsOf,
  attachmentsOf,
  fragmentStageOf,
  stateOf,
  viewportsOf,
} from '../scene-defaults.js';
import type { Draw, Scene, ScenePass } from '../scene.js';
import { VERTEX_BUFFERS, vertexWgsl } from '../shaders/vertex-stage.js';
import { DYNAMIC_STATES } from './dynamic-state.js';

function describeDepthStencil(format: GPUTextureFormat, state: DrawState): DepthStencilState {
  const aspects = aspectsOf(format);
  return {
    format,
    ...(aspects.includes('depth') && {
      depthCompare: state.depthTest?.compare ?? 'always',
      depthWriteEnabled: state.depthTest?.write ?? false,
      depthBounds: state.depthBounds ?? undefined,
      depthBias: state.depthBias.constant,
      depthBiasSlopeScale: state.depthBias.slope,
      depthBiasClamp: state.depthBias.clamp,
      depthRangeUnrestricted: state.depthRangeUnrestricted,
    }),
    ...(aspects.includes('stencil') && {
      stencilFront: state.stencilTest?.front,
      stencilBack: state.stencilTest?.back,
    }),
  };
}

function describePrimitive(state: DrawState, draw: Draw): PrimitiveState {
  const { topology, provokingVertex, polygonMode, lineMode, lineWidth } = state;
  const { cullMode, frontFace, depthClamp, unclippedDepth } = state;
  return {
    ...{ topology, provokingVertex, polygonMode, lineMode, lineWidth },
    ...{ cullMode, frontFace, depthClamp, unclippedDepth },
    stripIndexFormat: topology.endsWith('-strip') ? (draw.indexFormat ?? 'uint16') : undefined,
    lineStipple: state.lineStipple ?? undefined,
    conservative: state.conservative ?? undefined,
  };
}

function describeViewports(state: DrawState, draw: Draw) {
  const viewports = viewportsOf(state);
  const exclusiveScissors = viewports.map(({ exclusiveScissor }) => exclusiveScissor);
  const { shadingRatePalettes: palettes, coarseSampleOrder: sampleOrder } = state;
  return {
    viewportCount: viewports.length,
    scissors: draw.state?.scissor && viewports.map(({ scissor }) => scissor),
    exclusiveScissors: exclusiveScissors.some(Boolean) ? exclusiveScissors : undefined,
    shadingRateImage: palettes ? { palettes, sampleOrder } : undefined,
  };
}

/** A draw's pipeline as plain data, with source text where the modules go. */
export function describePipeline(scene: Scene, pass: ScenePass, draw: Draw) {
  const { dynamic = [], listedNames } = draw;
  const state = (listedNames ? [] : dynamic).reduce(
    (held, key): DrawState => ({ ...held, ...DYNAMIC_STATES[key].decoy(held) }),
    stateOf(scene, pass, draw),
  );
  const { colors, firstColor, depthStencil } = attachmentsOf(scene, pass);
  const stage = fragmentStageOf(draw);
  const targets = colors.map(
    (attachment, location) =>
      attachment && {
        format: attachment.format,
        ...state.targets[location],
        ...(state.colorWriteMasks && { writeMask: state.colorWriteMasks[location] }),
      },
  );
  const fixedFunction = {
    primitive: describePrimitive(state, draw),
    depthStencil: depthStencil && describeDepthStencil(depthStencil.format, state),
    multisample: {
      count: state.rasterizationSamples,
      colorSampleCount:
        firstColor && (pass.renderToSingleSampled?.count ?? firstColor.sampleCount ?? 1),
      mask: state.sampleMask,
      minSampleShading: state.minSampleShading || undefined,
      alphaToCoverageEnabled: state.alphaToCoverage,
      alphaToOneEnabled: state.alphaToOne,
      sampleLocations: state.sampleLocations ?? undefined,
    },
    discardRectangles: state.discardRectangles ?? undefined,
    ...describeViewports(state, draw),
    fragmentShadingRate: state.fragmentShadingRate ?? undefined,
    representativeFragmentTest: state.representativeFragmentTest,
    coverageToColor: state.coverageToColor ?? undefined,
    coverageReduction: state.coverageReduction,
    coverageModulation: state.coverageModulation,
    dynamicState: listedNames ?? dynamic.flatMap((key) => DYNAMIC_STATES[key].names),
  } satisfies Partial<RenderPipelineDescriptor>;
  return {
    ...fixedFunction,
    vertex: { module: vertexWgsl(draw, Boolean(pass.viewMask)), buffers: VERTEX_BUFFERS },
    fragment:
      stage || draw.hasTargets
        ? { module: stage?.code, targets, logicOp: state.logicOp ?? undefined, ...stage?.modes }
        : undefined,
  };
}

export type PipelineDescription = ReturnType<typeof describePipeline>;

export function withModules<Module>(
  { vertex, fragment, ...rest }: PipelineDescription,
  moduleOf: (code: string) => Module,
) {
  return {
    ...rest,
    vertex: { ...vertex, module: moduleOf(vertex.module) },
    fragment: fragment && {
      ...fragment,
      module: fragment.module ? moduleOf(fragment.module) : undefined,
    },
  };
}
