/** Pipelines for the three sources of coarse fragments, crossed with the state of a pass. */
import { FLOAT_FORMATS, type Profile } from '../../support/generators/setup.js';
import { OPERATION_KEYS } from '../../support/run/dynamic-operation-state.js';
import { barycentrics } from '../../support/shaders/input-features.js';
import { atCenter, atCentroid, atSample, inputMask } from '../../support/shaders/input-features.js';
import { colorReads, rate, sampleIndex } from '../../support/shaders/input-features.js';
import { samplePosition, viewIndex } from '../../support/shaders/input-features.js';
import { countInvocations, depthOutput, discard } from '../../support/shaders/output-features.js';
import { interlockedHash, outputMask } from '../../support/shaders/output-features.js';
import { stencilOutput } from '../../support/shaders/output-features.js';
import { helperLanes, noiseDerivatives } from '../../support/shaders/quad-features.js';
import { varyingDerivatives } from '../../support/shaders/quad-features.js';
import { INDEXED_TARGETS } from '../../support/shaders/vertex-outputs.js';

const COMMON = {
  // Coverage to colour can show all 32 bits of a mask.
  colorFormats: [FLOAT_FORMATS, ['r32uint', 'r32sint'], FLOAT_FORMATS],
  sceneCount: 8,
} as const;

const WITH_RATE_IMAGE = [...OPERATION_KEYS, 'shadingRatePalettes', 'coarseSampleOrder'] as const;
const ROTATIONS = ['rotate-90', 'rotate-180', 'rotate-270'] as const;

const coarse = [
  rate,
  inputMask,
  ...atCenter,
  ...atCentroid,
  ...barycentrics('centroid', 'center'),
  discard,
  outputMask,
  countInvocations,
];
const quads = [rate, discard, noiseDerivatives, varyingDerivatives, helperLanes, countInvocations];

export const RATE_PROFILES = {
  'a shading rate image over viewports and layers': {
    ...COMMON,
    samples: [2, 2],
    shaders: [{ features: coarse, vertexOutputs: ['viewportIndex', 'layer'] }],
    varied: WITH_RATE_IMAGE,
    passes: { layers: INDEXED_TARGETS },
  },
  'a shading rate image over mixed samples': {
    ...COMMON,
    samples: [8, 4],
    shaders: [
      {
        features: [rate, inputMask, ...atCentroid, outputMask, stencilOutput, countInvocations],
        modes: { overrideCoverage: true },
      },
    ],
    varied: [...WITH_RATE_IMAGE, 'sampleLocations'],
  },
  'a shading rate image under sample shading and post-depth coverage': {
    ...COMMON,
    samples: [4, 4],
    shaders: [
      {
        features: coarse,
        modes: { earlyFragmentTests: true, postDepthCoverage: true },
        state: { minSampleShading: 0.5 },
      },
    ],
    varied: WITH_RATE_IMAGE,
  },
  'a shading rate image that the shader overrules': {
    ...COMMON,
    samples: [4, 4],
    shaders: [
      { features: [rate, sampleIndex, ...atCenter, countInvocations] },
      { features: [rate, colorReads, countInvocations] },
    ],
    depthStencilFormats: [null],
    varied: ['shadingRatePalettes', 'coverageReduction'],
  },
  'coarse quads from a shading rate image': {
    ...COMMON,
    samples: [1, 1],
    shaders: [
      {
        features: [...quads, interlockedHash],
        modes: { earlyFragmentTests: true, interlock: 'shading-rate-ordered' },
      },
    ],
    varied: WITH_RATE_IMAGE,
  },
  'pipeline, primitive and attachment rates under multiview': {
    ...COMMON,
    samples: [4, 2],
    shaders: [
      {
        features: [...coarse, viewIndex, depthOutput],
        vertexOutputs: ['primitiveShadingRate'],
        state: { provokingVertex: 'last' },
      },
    ],
    varied: [...OPERATION_KEYS, 'fragmentShadingRate', 'sampleLocations'],
    passes: { layers: 3, isMultiview: true, rateSource: 'attachment' },
  },
  'coarse quads from a rate attachment, under a transform': {
    ...COMMON,
    samples: [2, 1],
    shaders: [{ features: [...quads, inputMask], modes: { earlyFragmentTests: true } }],
    varied: [...OPERATION_KEYS, 'fragmentShadingRate'],
    passes: { transforms: ROTATIONS, rateSource: 'attachment' },
  },
  'a density map under multiview': {
    ...COMMON,
    samples: [4, 2],
    shaders: [{ features: coarse }],
    passes: { layers: 2, isMultiview: true, rateSource: 'density-map' },
  },
  'coarse quads from a density map': {
    ...COMMON,
    samples: [1, 1],
    shaders: [{ features: quads, modes: { earlyFragmentTests: true } }],
    passes: { rateSource: 'density-map' },
  },
  'a transform, with sample shading at custom locations': {
    ...COMMON,
    samples: [4, 4],
    shaders: [
      {
        features: [samplePosition, ...atCenter, ...atSample, countInvocations],
        vertexOutputs: ['viewportIndex'],
      },
    ],
    varied: [...OPERATION_KEYS, 'sampleLocations'],
    passes: { transforms: ROTATIONS, rendersToSingleSampled: true, hasResolveModes: true },
  },
} satisfies Record<string, Profile>;
