import type { DepthStencilState, RenderPipelineDescriptor } from 'fragops';
import type { DrawState } from '../../reference/state.js';
import { aspectsOf, attachmentsOf, fragmentStageOf, stateOf } from '../scene-defaults.js';
import type { Draw, Scene, ScenePass } from '../scene.js';
import { VERTEX_BUFFERS, VERTEX_WGSL } from '../shaders/vertex-stage.js';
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

/** A draw's pipeline as plain data, with source text where the modules go. */
export function describePipeline(scene: Scene, pass: ScenePass, draw: Draw) {
  const { dynamic = [] } = draw;
  const decoys = Object.fromEntries(dynamic.map((key) => [key, DYNAMIC_STATES[key].decoy]));
  const state: DrawState = { ...stateOf(scene, pass, draw), ...decoys };
  const { colors, firstColor, depthStencil } = attachmentsOf(scene, pass);
  const stage = fragmentStageOf(draw);
  const targets = colors.map(
    (attachment, location) =>
      attachment && { format: attachment.format, ...state.targets[location] },
  );
  const fixedFunction = {
    primitive: {
      cullMode: state.cullMode,
      frontFace: state.frontFace,
      depthClamp: state.depthClamp,
    },
    depthStencil: depthStencil && describeDepthStencil(depthStencil.format, state),
    multisample: {
      count: state.rasterizationSamples,
      colorSampleCount: firstColor && (firstColor.sampleCount ?? 1),
      mask: state.sampleMask,
      minSampleShading: state.minSampleShading || undefined,
      alphaToCoverageEnabled: state.alphaToCoverage,
      alphaToOneEnabled: state.alphaToOne,
    },
    discardRectangles: state.discardRectangles ?? undefined,
    scissors: draw.state?.scissor && [state.scissor],
    exclusiveScissors: state.exclusiveScissor ? [state.exclusiveScissor] : undefined,
    representativeFragmentTest: state.representativeFragmentTest,
    coverageToColor: state.coverageToColor ?? undefined,
    coverageReduction: state.coverageReduction,
    coverageModulation: state.coverageModulation,
    dynamicState: dynamic.flatMap((key) => DYNAMIC_STATES[key].names),
  } satisfies Partial<RenderPipelineDescriptor>;
  return {
    ...fixedFunction,
    vertex: { module: VERTEX_WGSL, buffers: VERTEX_BUFFERS },
    fragment: stage ? { module: stage.code, targets, ...stage.modes } : undefined,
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
    fragment: fragment && { ...fragment, module: moduleOf(fragment.module) },
  };
}
