import fc from 'fast-check';
import type { Draw, Size } from '../scene.js';
import { knobsToUniforms } from '../shaders/probe.js';
import { INDEXED_TARGETS } from '../shaders/vertex-outputs.js';
import { sometimes, trueSometimes, word } from './choices.js';
import { drawState, type VariedState } from './draw-state.js';
import { geometry } from './geometry.js';
import { shadingRateImage } from './rates.js';
import type { StateConstraints } from './settable-state.js';
import { INTEGER_FORMATS, type Setup } from './setup.js';

export type StateSource = (constraints: StateConstraints) => fc.Arbitrary<VariedState>;

type Pipeline = Setup['pipelines'][number];

function constraintsOf(setup: Setup, pipeline: Pipeline, size: Size): StateConstraints {
  const { fragment, state, vertexOutputs } = pipeline;
  const formats = fragment || pipeline.hasTargets ? setup.colorFormats : [];
  const isSampleShaded =
    Boolean(state.minSampleShading) || Boolean(fragment?.model?.usesSampleInputs);
  return {
    size,
    varied: setup.varied,
    rasterizationSamples: setup.rasterizationSamples,
    viewportCount: vertexOutputs?.includes('viewportIndex') ? INDEXED_TARGETS : 1,
    targetCount: formats.length,
    samplesPerColorSample: setup.rasterizationSamples / setup.colorSamples,
    integerLocations: formats.flatMap((format, location) =>
      format && INTEGER_FORMATS.includes(format) ? [location] : [],
    ),
    hasAlphaOutput: Boolean(fragment && formats[0]),
    needsTruncation: isSampleShaded && setup.colorSamples < setup.rasterizationSamples,
    depthRangeUnrestricted: state.depthRangeUnrestricted ?? false,
  };
}

// Draws with all features on and no seed have equal bindings, which lets the library merge them.
const knobs = sometimes(2, fc.record({ enabled: fc.nat(0xffff), seed: word }), {
  enabled: 0xffff,
  seed: 0,
});

/** `size` is the application's. */
export function draws(setup: Setup, size: Size, stateSource: StateSource = drawState) {
  const { rasterizationSamples, colorSamples, varied, passes } = setup;
  function drawWith(pipeline: Pipeline): fc.Arbitrary<Draw> {
    const { fragment, hasTargets, vertexOutputs } = pipeline;
    const parts = fc.record({
      state: stateSource(constraintsOf(setup, pipeline, size)),
      place: geometry(setup.shapes, pipeline.state.topology),
      knobs,
      isIndirect: setup.hasIndirectDraws ? trueSometimes(2) : fc.constant(false),
      shadingRateImage: varied.includes('shadingRatePalettes')
        ? shadingRateImage(passes.layers)
        : fc.constant(undefined),
    });
    return parts.map(({ state, place, knobs, ...rest }) => {
      const stencil = fragment?.modes?.stencilRefLayout && state.stencilTest;
      return {
        ...place(state.viewport),
        ...rest,
        vertexOutputs,
        fragment,
        hasTargets,
        state: { rasterizationSamples, ...pipeline.state, ...state },
        dynamic: varied,
        uniforms: knobsToUniforms({
          ...knobs,
          width: size[0],
          height: size[1],
          rasterizationSamples,
          colorSamples,
          frontReference: stencil?.front.reference ?? 0,
          backReference: stencil?.back.reference ?? 0,
        }),
      };
    });
  }
  return fc.oneof(...setup.pipelines.map(drawWith));
}
